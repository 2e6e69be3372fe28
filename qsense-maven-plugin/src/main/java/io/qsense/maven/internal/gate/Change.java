package io.qsense.maven.internal.gate;

import io.qsense.internal.support.Text;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * The logarithm of a ratio of times, with the half width of its interval by Welch's t-test.
 *
 * @param margin infinite where one fork shows nothing of the noise
 */
public record Change(double size, double margin) {
    /** {@code significance} is the chance of passing each end of the interval. */
    static Change between(Timings before, Timings now, double significance) {
        double[] earlier = before.logTimes();
        double[] later = now.logTimes();
        double size = StatUtils.mean(later) - StatUtils.mean(earlier);
        if (earlier.length < 2 || later.length < 2) {
            return new Change(size, Double.POSITIVE_INFINITY);
        }
        double first = StatUtils.variance(earlier) / earlier.length;
        double second = StatUtils.variance(later) / later.length;
        if (first + second == 0) {
            return new Change(size, 0);
        }
        double freedom = (first + second)
                * (first + second)
                / (first * first / (earlier.length - 1) + second * second / (later.length - 1));
        return new Change(
                size,
                new TDistribution(freedom).inverseCumulativeProbability(1 - significance) * Math.sqrt(first + second));
    }

    Change dividedBy(double ratio) {
        return new Change(size - Math.log(ratio), margin);
    }

    /** Such as "1.21 times the baseline (1.12 to 1.31)". */
    String describe(String rival) {
        return shown(size) + " times " + rival
                + (Double.isInfinite(margin)
                        ? "; one fork shows nothing of the noise, so run more rounds"
                        : " (" + shown(size - margin) + " to " + shown(size + margin) + ")");
    }

    static String shown(double logarithm) {
        return Text.number(Math.exp(logarithm), 3);
    }
}
