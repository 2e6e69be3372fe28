package io.qsense.estimation.internal.fit;

import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.diagnostics.Diagnosis;
import io.qsense.estimation.internal.diagnostics.Goodness;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Matrices;
import io.qsense.estimation.internal.likelihood.Prediction;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.profile.Intervals;
import io.qsense.estimation.internal.search.GlobalSearch;
import io.qsense.estimation.internal.search.Modes;
import io.qsense.estimation.internal.space.Axis;
import io.qsense.estimation.internal.space.ParameterSpace;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * What a log posterior says: its optima, the errors and intervals about the best, and its goodness.
 *
 * @param stated with the errors and the priors as they were given
 * @param posterior widened, if the fit is poor; the modes and the intervals belong to it
 * @param prediction at the best
 */
public record Inference(
        LogPosterior stated,
        LogPosterior posterior,
        GlobalSearch.Result search,
        Intervals intervals,
        Goodness goodness,
        Prediction prediction) {
    private static final int MOST_RESTARTS = 3;

    /**
     * From the modes of a search.
     *
     * @param sweeps the experiments whose residuals are neighbours
     * @param thorough whether the intervals are profiled
     */
    public static Inference of(
            LogPosterior searched,
            GlobalSearch.Result search,
            List<List<Integer>> sweeps,
            boolean thorough,
            Progress progress) {
        Progress refining = progress.between(0, 0);
        LogPosterior posterior = searched;
        Modes modes = search.modes();
        if (posterior.likelihood().needsPilot()) {
            posterior = posterior.after(predictAt(posterior, modes));
            modes = Modes.from(posterior, modes.points(List.of()), refining);
        }
        for (int restart = 0; ; restart++) {
            Prediction prediction = predictAt(posterior, modes);
            Goodness goodness = new Goodness(posterior, modes.best(), prediction, sweeps);
            double weight = 1 / FastMath.pow(goodness.scaleFactor(), 2);
            ParameterSpace space = goodness.contradictsPrior()
                    ? posterior.space().widenedWhereStrained(modes.best().point(), goodness.scaleFactor())
                    : posterior.space();
            LogPosterior widened = new LogPosterior(space, posterior.response(), posterior.likelihood(), weight, 1);
            Modes peaks = goodness.isPoor() ? Modes.from(widened, modes.points(List.of()), refining) : modes;
            Intervals intervals = new Intervals(widened, peaks.best());
            Quadratic lowest = thorough ? intervals.profile(progress) : peaks.best();
            if (restart == MOST_RESTARTS || lowest.deviance() > peaks.best().deviance() - 0.02) {
                return new Inference(
                        posterior,
                        widened,
                        new GlobalSearch.Result(peaks, search.unresolved(), search.unsolved()),
                        intervals,
                        goodness,
                        goodness.isPoor() ? predictAt(widened, peaks) : prediction);
            }
            modes = Modes.from(posterior, modes.points(List.of(lowest.point())), refining);
        }
    }

    private static Prediction predictAt(LogPosterior posterior, Modes modes) {
        return posterior
                .response()
                .predict(List.of(modes.best().point()), true)
                .get(0)
                .orElseThrow(Modes::unsolved);
    }

    public ParameterSpace space() {
        return posterior.space();
    }

    public double[] point() {
        return search.modes().best().point();
    }

    public Diagnosis diagnosis(Diagnosis.Advisor advisor) {
        return new Diagnosis(space(), search, intervals, goodness, advisor);
    }

    /**
     * What the parameters cost in an information criterion that charges {@code penalty} for each. Those with Gaussian
     * priors cost, for each principal direction, the logarithm of the factor by which the data shrink its variance, if that is less.
     */
    public double complexity(double penalty) {
        long levels = posterior.likelihood().averages().stream()
                .filter(block -> !block.hasKnownErrors())
                .count();
        int[] gaussian = IntStream.range(0, space().size())
                .filter(axis -> space().axis(axis).isGaussian())
                .toArray();
        double[][] covariance = intervals.boundedCovariance();
        // Where a slope happens to vanish, only the interval shows what the data say.
        IntToDoubleFunction narrowing =
                axis -> Math.min(1, intervals.effectiveError(axis) / Math.sqrt(covariance[axis][axis]));
        double[][] left = IntStream.of(gaussian)
                .mapToObj(a -> IntStream.of(gaussian)
                        .mapToDouble(b -> Axis.PRIOR_PRECISION
                                * covariance[a][b]
                                * narrowing.applyAsDouble(a)
                                * narrowing.applyAsDouble(b))
                        .toArray())
                .toArray(double[][]::new);
        double[] shares =
                gaussian.length == 0 ? new double[0] : Matrices.decompose(left).getSingularValues();
        return penalty * (levels + space().size() - gaussian.length)
                + Arrays.stream(shares)
                        .map(share -> Math.min(penalty, Math.max(0, -FastMath.log(share))))
                        .sum();
    }
}
