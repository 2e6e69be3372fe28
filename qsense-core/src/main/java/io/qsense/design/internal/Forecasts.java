package io.qsense.design.internal;

import io.qsense.design.Design;
import io.qsense.design.ExperimentPlan;
import io.qsense.design.Forecast;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Turns a plan's information at fresh draws into the figures that are reported. */
final class Forecasts {
    private static final double FEWEST_SHOTS = 1;
    private static final double MOST_SHOTS = 1e15;
    private static final int BISECTIONS = 40;

    private Forecasts() {}

    static Forecast of(Draws fresh, ExperimentPlan plan) {
        return of(fresh, plan, fresh.candidates(plan.experiments()));
    }

    /** @param candidates those of the plan's rows at these draws */
    static Forecast of(Draws fresh, ExperimentPlan plan, List<Candidate> candidates) {
        Design design = fresh.problem.design();
        Covariance covariance = covariance(fresh, plan, candidates, 1);
        double[] variances = IntStream.range(0, fresh.size())
                .mapToDouble(covariance::variance)
                .toArray();
        BitSet unsolved = new BitSet();
        candidates.forEach(each -> unsolved.or(each.unsolved()));
        Rivals rivals = new Rivals(fresh, plan, candidates);
        DoublePredicate suffice = shots -> {
            List<Double> means =
                    covariance(fresh, plan, candidates, shots / plan.shots()).means();
            double[] confused = rivals.variances(shots / plan.shots());
            return IntStream.range(0, confused.length)
                    .allMatch(i -> means.get(i) + confused[i] <= design.precision() * design.precision());
        };
        return new Forecast(
                plan,
                plan.time(design.budget().deadTime()),
                covariance.means(),
                standardError(variances) / covariance.mean(),
                fewest(suffice),
                (double) unsolved.cardinality() / fresh.size());
    }

    /** With every row's shots multiplied by {@code factor}. The nuisances' priors do not grow with them. */
    static Covariance covariance(Draws draws, ExperimentPlan plan, List<Candidate> candidates, double factor) {
        return new Covariance(
                draws,
                candidates.stream().map(Candidate::information).toList(),
                plan.rows().stream()
                        .mapToDouble(row -> factor
                                * row.shots()
                                / draws.problem.shots(
                                        row.experiment().sequence().duration()))
                        .toArray());
    }

    /** That of the mean of independent values. */
    static double standardError(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares =
                Arrays.stream(values).map(each -> (each - mean) * (each - mean)).sum();
        return Math.sqrt(squares / Math.max(1, values.length - 1) / values.length);
    }

    private static Optional<Double> fewest(DoublePredicate suffice) {
        double low = FEWEST_SHOTS;
        double high = MOST_SHOTS;
        if (!suffice.test(high)) {
            return Optional.empty();
        }
        if (suffice.test(0)) {
            return Optional.of(0.0);
        }
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low * high);
            if (suffice.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return Optional.of(Math.ceil(high));
    }
}
