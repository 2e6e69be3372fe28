package io.qsense.estimation.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * Decides which channels without errors share a noise level. A short channel cannot have one of its own: the parameters
 * could fit it exactly, and it would then outweigh all the others.
 */
final class NoiseLevels {
    /** With fewer degrees of freedom, a channel is short. */
    private static final double SHORT = 20;

    /** Below this chance of their variances differing as they do, channels do not share a level. */
    private static final double ALIKE = 0.05;

    /** Where they do not, the others' level counts for a channel as this many more rows. */
    private static final double PRIOR_FREEDOM = 1;

    /** A squared scale that many times the usual one is taken for other units. */
    private static final double LARGER_UNITS = 4;

    private static final double QUIETEST = 0.01;

    private NoiseLevels() {}

    static boolean needPilot(List<Channel> channels) {
        return channels.size() > 1 && channels.stream().anyMatch(channel -> channel.freedom < SHORT);
    }

    /** Before any fit. Noise in proportion to a channel's spread is a guess that no choice of units can spoil. */
    static List<GaussianBlock> forPilot(List<Channel> channels) {
        return needPilot(channels)
                ? List.of(new GaussianBlock(
                        channels, channels.stream().mapToDouble(Channel::spread).toArray(), 0, 0))
                : channels.stream().map(GaussianBlock::new).toList();
    }

    /** One level, in the signals' units or in those of their scales, if the pilot's residuals allow it. */
    static List<GaussianBlock> after(List<Channel> channels, Prediction pilot) {
        double[] squares =
                channels.stream().mapToDouble(channel -> channel.squares(pilot)).toArray();
        double[] freedom = channels.stream()
                .mapToDouble(channel -> Math.max(0, channel.freedom))
                .toArray();
        double[] equal = channels.stream().mapToDouble(channel -> 1).toArray();
        double[] scaled = channels.stream()
                .mapToDouble(channel -> channel.squaredScale(pilot))
                .toArray();
        // The test can miss a short channel in larger units, which one level in the signals' own would let outweigh the
        // rest.
        double usual = geometricMean(scaled, freedom);
        boolean comparable = IntStream.range(0, scaled.length)
                .allMatch(i -> freedom[i] >= SHORT || scaled[i] < LARGER_UNITS * usual);
        double[] units =
                comparable && bartlett(squares, freedom, equal) >= Math.min(ALIKE, bartlett(squares, freedom, scaled))
                        ? equal
                        : scaled;
        if (bartlett(squares, freedom, units) >= ALIKE) {
            return List.of(new GaussianBlock(channels, units, 0, 0));
        }
        // A channel that the pilot fitted exactly must not drag the level down.
        double least = QUIETEST
                * Arrays.stream(MathArrays.ebeDivide(squares, units)).sum()
                / Arrays.stream(freedom).sum();
        double level = geometricMean(
                IntStream.range(0, units.length)
                        .mapToDouble(i -> Math.max(least, squares[i] / units[i] / freedom[i]))
                        .toArray(),
                freedom);
        return IntStream.range(0, units.length)
                .mapToObj(i -> freedom[i] < SHORT
                        ? new GaussianBlock(
                                List.of(channels.get(i)), new double[] {units[i]}, PRIOR_FREEDOM, PRIOR_FREEDOM * level)
                        : new GaussianBlock(channels.get(i)))
                .toList();
    }

    /** No single channel rules it. */
    private static double geometricMean(double[] values, double[] weights) {
        return FastMath.exp(IntStream.range(0, values.length)
                        .filter(i -> weights[i] > 0)
                        .mapToDouble(i -> weights[i] * FastMath.log(values[i]))
                        .sum()
                / Arrays.stream(weights).sum());
    }

    /** The probability of Bartlett's test that variances are equal, in these units. */
    private static double bartlett(double[] squares, double[] freedom, double[] units) {
        int[] tested = IntStream.range(0, squares.length)
                .filter(i -> freedom[i] >= 0.5)
                .toArray();
        double total = IntStream.of(tested).mapToDouble(i -> freedom[i]).sum();
        double level =
                IntStream.of(tested).mapToDouble(i -> squares[i] / units[i]).sum() / total;
        double statistic = IntStream.of(tested)
                .mapToDouble(i -> freedom[i] * FastMath.log(level * units[i] * freedom[i] / squares[i]))
                .sum();
        double correction = 1
                + (IntStream.of(tested).mapToDouble(i -> 1 / freedom[i]).sum() - 1 / total) / (3 * (tested.length - 1));
        return ChiSquared.of(statistic / correction, tested.length - 1)
                .probability()
                .orElse(1);
    }
}
