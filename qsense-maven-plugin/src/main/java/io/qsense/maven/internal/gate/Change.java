package io.qsense.maven.internal.gate;

import io.qsense.internal.support.Text;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * The logarithm of a ratio of times, with the half width of its interval.
 *
 * @param margin infinite where one fork shows nothing of the noise
 */
public record Change(double size, double margin) {
    /** By Welch's t-test. {@code significance} is the chance of passing each end of the interval. */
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

    /**
     * For forks that took turns. A shared machine's speed drifts by half within minutes, and each round's ratio is free of
     * that. A fifth of the ratios is trimmed from each end, and the t-test is that of Tukey and McLaughlin for trimmed means.
     */
    static Change ofPairs(Timings before, Timings now, double significance) {
        double[] ratios = IntStream.range(
                        0, Math.min(before.nanos().size(), now.nanos().size()))
                .mapToDouble(round ->
                        Math.log(now.nanos().get(round) / before.nanos().get(round)))
                .sorted()
                .toArray();
        int trimmed = ratios.length / 5;
        int kept = ratios.length - 2 * trimmed;
        double size = StatUtils.mean(ratios, trimmed, kept);
        if (kept < 2) {
            return new Change(size, Double.POSITIVE_INFINITY);
        }
        double[] winsorised = Arrays.stream(ratios)
                .map(ratio -> Math.max(ratios[trimmed], Math.min(ratios[trimmed + kept - 1], ratio)))
                .toArray();
        double error = Math.sqrt(StatUtils.variance(winsorised) * (ratios.length - 1) / (kept * (kept - 1.0)));
        return new Change(size, new TDistribution(kept - 1).inverseCumulativeProbability(1 - significance) * error);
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
