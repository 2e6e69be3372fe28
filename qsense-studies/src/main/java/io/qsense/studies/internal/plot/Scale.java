package io.qsense.studies.internal.plot;

import java.util.Arrays;

/** How an axis spaces its values. */
enum Scale {
    LINEAR,
    LOGARITHMIC;

    /** NaN for a value that has no place on the axis. */
    double[] shown(double[] values) {
        return Arrays.stream(values)
                .map(value -> Double.isFinite(value) && (this == LINEAR || value > 0) ? value : Double.NaN)
                .toArray();
    }

    /** In a measure that is even across the picture. */
    double[] positions(double[] values) {
        return this == LINEAR
                ? values
                : Arrays.stream(shown(values)).map(Math::log10).toArray();
    }

    double[] values(double... positions) {
        return this == LINEAR
                ? positions
                : Arrays.stream(positions)
                        .map(position -> Math.pow(10, position))
                        .toArray();
    }
}
