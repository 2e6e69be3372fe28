package io.qsense.design;

import java.util.List;
import java.util.Optional;

/**
 * What the Fisher matrix promises for a plan, as a mean over draws from the prior that no search has seen. A variance is
 * that of ln θ on a log scale, and that of θ / (to − from) on a linear one.
 *
 * @param time how long all shots take, with their dead times
 * @param variances that of each wanted parameter, in the model's order
 * @param samplingError the standard error of their sum as a share of it, were the draws independent
 * @param shotsNeeded with the same shares, the shots that bring every wanted parameter to {@link Design#precision}; empty
 *     if no number does
 * @param unsolvedShare the share of draws at which some experiment could not be solved, and so counts as telling nothing
 */
public record Forecast(
        ExperimentPlan plan,
        double time,
        List<Double> variances,
        double samplingError,
        Optional<Double> shotsNeeded,
        double unsolvedShare) {
    public Forecast {
        variances = List.copyOf(variances);
    }

    /** The sum over the wanted parameters. A design minimises it within its budget. */
    public double variance() {
        return variances.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** The shots times the {@link #variance}. */
    public double risk() {
        return plan.shots() * variance();
    }

    /** The time times the {@link #variance}. */
    public double timeRisk() {
        return time * variance();
    }
}
