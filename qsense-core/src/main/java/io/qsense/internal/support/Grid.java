package io.qsense.internal.support;

import java.util.stream.IntStream;

/** Evenly spaced values. */
public final class Grid {
    private Grid() {}

    /** Includes both ends exactly; a single point is {@code from}. */
    public static double[] of(double from, double to, int points) {
        if (points == 1) {
            return new double[] {from};
        }
        return IntStream.range(0, points)
                .mapToDouble(i -> i == points - 1 ? to : from + (to - from) * i / (points - 1))
                .toArray();
    }
}
