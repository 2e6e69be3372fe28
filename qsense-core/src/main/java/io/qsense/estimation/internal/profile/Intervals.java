package io.qsense.estimation.internal.profile;

import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Matrices;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.space.Axis;
import io.qsense.estimation.internal.space.ParameterSpace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.util.FastMath;

/** The covariance and the 95 % intervals about an optimum, on the axes. They are ± errors until they are profiled. */
public final class Intervals {
    private static final double COVERAGE = 0.975;

    /** A rival lies at least this many errors away on some axis. Within one basin, that would be far less likely. */
    private static final double RIVAL_DISTANCE = 4;

    private final LogPosterior posterior;
    private final Quadratic best;
    private final double[][] covariance;
    private final double[][] precision;
    private final double[][] boundedCovariance;
    private final double errors;
    private final double[] low;
    private final double[] high;
    private final BitSet cutOff = new BitSet();

    public Intervals(LogPosterior posterior, Quadratic best) {
        this.posterior = posterior;
        this.best = best;
        ParameterSpace space = posterior.space();
        covariance = Matrices.invert(best.information()).matrix();
        precision = Matrices.scaled(best.information(), 1);
        IntStream.range(0, space.size())
                .filter(axis -> !space.axis(axis).isGaussian())
                .forEach(axis -> precision[axis][axis] += Axis.PRIOR_PRECISION);
        boundedCovariance = Matrices.invertRegular(precision);
        double freedom = posterior.likelihood().residualFreedom();
        errors = (Double.isFinite(freedom) ? new TDistribution(freedom) : new NormalDistribution())
                .inverseCumulativeProbability(COVERAGE);
        low = new double[space.size()];
        high = new double[space.size()];
        Arrays.setAll(low, axis -> space.axis(axis).clamp(best.point()[axis] - reach(axis)));
        Arrays.setAll(high, axis -> space.axis(axis).clamp(best.point()[axis] + reach(axis)));
    }

    /** Follows the profile likelihood to each end. Returns the best point on the way. */
    public Quadratic profile(Progress progress) {
        double freedom = posterior.likelihood().residualFreedom();
        // With an error from the residuals, this is the rise that gives Student's interval in a linear model.
        double threshold =
                Double.isFinite(freedom) ? freedom * FastMath.log1p(errors * errors / freedom) : errors * errors;
        List<Profile> ends = IntStream.range(0, 2 * low.length)
                .mapToObj(
                        i -> new Profile(posterior, best, boundedCovariance, i / 2, 2 * (i % 2) - 1, threshold, errors))
                .toList();
        Profile.abreast(ends, progress);
        Arrays.setAll(low, axis -> ends.get(2 * axis).end());
        Arrays.setAll(high, axis -> ends.get(2 * axis + 1).end());
        IntStream.range(0, ends.size()).filter(i -> ends.get(i).isCutOff()).forEach(i -> cutOff.set(i / 2));
        return ends.stream()
                .map(Profile::lowest)
                .min(Comparator.comparingDouble(Quadratic::deviance))
                .orElseThrow();
    }

    /** Infinite on the diagonal in a singular direction. */
    public double[][] covariance() {
        return covariance;
    }

    /** Always finite, since each range counts as a prior of its own variance. */
    public double[][] boundedCovariance() {
        return boundedCovariance;
    }

    /** The inverse of that. */
    public double[][] precision() {
        return precision;
    }

    public double error(int axis) {
        return Math.sqrt(covariance[axis][axis]);
    }

    /** How far the ends lie from the optimum if the likelihood is Gaussian. */
    public double reach(int axis) {
        return errors * error(axis);
    }

    public double low(int axis) {
        return low[axis];
    }

    public double high(int axis) {
        return high[axis];
    }

    /** The error that the interval's width stands for, if that is the less. It is, where a slope happens to vanish. */
    public double effectiveError(int axis) {
        return Math.min(error(axis), (high[axis] - low[axis]) / (2 * errors));
    }

    /** Whether the profile could not be followed to an end. */
    public boolean isCutOff(int axis) {
        return cutOff.get(axis);
    }

    /** The axes on which two optima differ by more than a valley between them could explain. */
    public IntStream apartAlong(double[] one, double[] other) {
        return IntStream.range(0, low.length)
                .filter(axis -> Math.abs(one[axis] - other[axis])
                        > RIVAL_DISTANCE * Math.min(error(axis), (high[axis] - low[axis]) / errors))
                .filter(axis ->
                        Math.min(one[axis], other[axis]) < low[axis] || Math.max(one[axis], other[axis]) > high[axis]);
    }
}
