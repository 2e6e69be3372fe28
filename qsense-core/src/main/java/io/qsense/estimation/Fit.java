package io.qsense.estimation;

import io.qsense.estimation.internal.diagnostics.Diagnosis;
import io.qsense.estimation.internal.fit.FittedRows;
import io.qsense.estimation.internal.fit.Inference;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** All of a model's parameters, learned from one data set. Arrays follow the order of {@link Model#parameters}. */
public final class Fit {
    /** Reasons to read a fit with care. */
    public enum Flag {
        /** The fit's probability is below 0.01, and its errors and intervals are widened. */
        POOR_FIT,
        /** Repeats of one experiment disagree, whatever the model. */
        DRIFT,
        /** The residuals have a shape that the model misses. */
        WRONG_SHAPE,
        /** The data tell little more of a wanted parameter than its range did. */
        NOT_DETERMINED,
        SECOND_SOLUTION,
        AT_EDGE,
        /** An interval is far from that of the standard error. */
        SKEWED,
        /** A better solution may exist. */
        INCOMPLETE_SEARCH;

        /** The name in results. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * A flag, and what raised it.
     *
     * @param remedy a standard experiment that would settle the matter with as many shots again, if one was found
     */
    public record Finding(Flag flag, List<String> parameters, String message, Optional<Experiment> remedy) {}

    /**
     * Another local optimum.
     *
     * @param excess how far its −2 ln(likelihood × priors) lies above the best, over the square of the scale factor
     */
    public record Solution(List<Double> values, double excess) {}

    /**
     * How well the model fits. A test that the data do not allow is empty.
     *
     * @param deviance of the rows with shots or errors, and of the Gaussian priors
     * @param probability the chance of a deviance at least as large, if the model is right
     * @param scaleFactor by which errors and intervals are widened; 1 unless the fit is poor
     * @param repeatsProbability the chance that repeats disagree at least as much
     * @param shapeProbability the chance that the means of repeats lie at least as far from the model
     * @param neighbourCorrelation that of neighbouring residuals in a sweep
     * @param rms the error that the residuals give to probabilities without one
     */
    public record Quality(
            OptionalDouble deviance,
            double freedom,
            OptionalDouble probability,
            double scaleFactor,
            OptionalDouble repeatsProbability,
            OptionalDouble shapeProbability,
            OptionalDouble neighbourCorrelation,
            OptionalDouble rms) {}

    /** An observation's {@linkplain Observation#value value} beside the model's, with its error before any widening. */
    public record Row(double measured, double expected, double error) {
        /** In errors. */
        public double residual() {
            return (measured - expected) / error;
        }
    }

    /**
     * The calibration of a signal, offset + scale × chance.
     *
     * @param rms the error that the residuals give to a signal without one
     */
    public record Channel(
            String name, double offset, double offsetError, double scale, double scaleError, OptionalDouble rms) {}

    private final Model model;
    private final Inference inference;
    private final Diagnosis diagnosis;

    Fit(Model model, Inference inference, Diagnosis diagnosis) {
        this.model = model;
        this.inference = inference;
        this.diagnosis = diagnosis;
    }

    public Model model() {
        return model;
    }

    /** They maximise the likelihood times the Gaussian priors, within the ranges. */
    public double[] values() {
        return inference.space().values(inference.point());
    }

    public double value(String name) {
        return values()[model.indexOf(name)];
    }

    /** Infinite where the Fisher matrix is singular. */
    public double standardError(String name) {
        return Math.sqrt(covariance()[model.indexOf(name)][model.indexOf(name)]);
    }

    /** The 95 % interval, within the parameter's range. */
    public Range interval(String name) {
        ToDoubleFunction<IntToDoubleFunction> end = place -> inference.space()
                .values(IntStream.range(0, inference.space().size())
                        .mapToDouble(place)
                        .toArray())[model.indexOf(name)];
        return new Range(end.applyAsDouble(inference.intervals()::low), end.applyAsDouble(inference.intervals()::high));
    }

    /** Whether the data, or a Gaussian prior, tell more of a parameter than its range does. */
    public boolean isDetermined(String name) {
        return !diagnosis
                .undetermined()
                .contains(model.parameters().get(model.indexOf(name)).name());
    }

    /**
     * The inverse of the Fisher matrix, over the square of the scale factor, with the Gaussian priors. The variance of a
     * parameter in a singular direction is infinite, and its covariances have no meaning.
     */
    public double[][] covariance() {
        return inference.space().natural(inference.intervals().covariance(), inference.point(), 1);
    }

    /** Like {@link #covariance}, but always finite, since each range counts as a prior of its own variance. */
    public double[][] posteriorCovariance() {
        return inference.space().natural(inference.intervals().boundedCovariance(), inference.point(), 1);
    }

    /** −2 ln(likelihood × Gaussian priors) at the estimate, as {@link Fitter#likelihoods} counts it. */
    public double misfit() {
        return inference.stated().deviance(inference.point(), inference.prediction());
    }

    /** The other optima that the search kept, best first. It drops those whose excess is above about 50. */
    public List<Solution> otherSolutions() {
        return diagnosis.others().stream().map(this::solution).toList();
    }

    /** The other optima that are at least a hundredth as likely as the best. */
    public List<Solution> rivals() {
        return diagnosis.rivals().stream().map(this::solution).toList();
    }

    public Quality quality() {
        return inference.goodness().quality();
    }

    /** One for each observation. */
    public List<Row> rows() {
        return new FittedRows(inference).rows();
    }

    public List<Channel> channels() {
        return new FittedRows(inference).channels();
    }

    public List<Finding> findings() {
        return diagnosis.findings();
    }

    public List<Flag> flags() {
        return findings().stream().map(Finding::flag).distinct().sorted().toList();
    }

    Inference inference() {
        return inference;
    }

    private Solution solution(Quadratic other) {
        return new Solution(
                Arrays.stream(inference.space().values(other.point())).boxed().toList(),
                other.deviance() - inference.search().modes().best().deviance());
    }

    @Override
    public String toString() {
        return model.parameters().stream()
                        .map(Parameter::name)
                        .map(name ->
                                Text.format("%s = %s ± %s", name, value(name), Text.number(standardError(name), 2)))
                        .collect(Collectors.joining(", "))
                + (findings().isEmpty() ? "" : " " + flags());
    }
}
