package io.qsense.maven.internal.history;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;

/** Where a series of times moved to another level: optimal partitioning into constant pieces, by least squares. */
final class Steps {
    /** The median size of the difference of two standard normal numbers. */
    private static final double MEDIAN_DIFFERENCE = 0.954;

    /** With fewer, their differences say little of the noise. */
    private static final int FEWEST_FOR_SCATTER = 5;

    private Steps() {}

    /**
     * The first index of each piece, and then the length.
     *
     * @param leastNoise a point's standard deviation is at least this, whatever the series suggests
     */
    static List<Integer> boundaries(double[] values, double leastNoise) {
        int count = values.length;
        double noise = Math.max(leastNoise, scatter(values));
        // The modified BIC counts 3 ln n for a step. Short series get the penalty of 20 points, a 3σ test.
        double penalty = 3 * Math.log(Math.max(count, 20)) * noise * noise;
        double[] least = new double[count + 1];
        int[] lastStart = new int[count + 1];
        for (int end = 1; end <= count; end++) {
            least[end] = Double.POSITIVE_INFINITY;
            double sum = 0;
            double squares = 0;
            for (int start = end - 1; start >= 0; start--) {
                double value = values[start] - values[end - 1];
                sum += value;
                squares += value * value;
                double cost = least[start] + squares - sum * sum / (end - start) + penalty;
                if (cost < least[end]) {
                    least[end] = cost;
                    lastStart[end] = start;
                }
            }
        }
        Deque<Integer> boundaries = new ArrayDeque<>(List.of(count));
        while (boundaries.getFirst() > 0) {
            boundaries.addFirst(lastStart[boundaries.getFirst()]);
        }
        return List.copyOf(boundaries);
    }

    /** From neighbours' differences, of which a step spoils only one. */
    private static double scatter(double[] values) {
        return values.length < FEWEST_FOR_SCATTER
                ? 0
                : new Median()
                                .evaluate(IntStream.range(1, values.length)
                                        .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                                        .toArray())
                        / MEDIAN_DIFFERENCE;
    }
}
