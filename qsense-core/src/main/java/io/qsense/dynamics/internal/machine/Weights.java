package io.qsense.dynamics.internal.machine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The distinct coefficients of a set of programs. Each is affine in the drive: constant + Σ slope × drive. */
public final class Weights {
    private final double[] constants;
    private final int[] driven;
    private final double[][] slopes;

    /** Each form lists its constant, then its slopes. */
    Weights(List<List<Double>> forms) {
        constants = forms.stream().mapToDouble(form -> form.get(0)).toArray();
        driven = IntStream.range(0, forms.size())
                .filter(i -> forms.get(i).stream().skip(1).anyMatch(slope -> slope != 0))
                .toArray();
        slopes = Arrays.stream(driven)
                .mapToObj(i -> forms.get(i).stream()
                        .skip(1)
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A new table that holds the weights without drive. */
    public double[] newTable() {
        return constants.clone();
    }

    /** Rewrites the entries of {@code table} that depend on the drive. */
    public void update(double[] drive, double[] table) {
        for (int i = 0; i < driven.length; i++) {
            table[driven[i]] = constants[driven[i]] + dot(slopes[i], drive);
        }
    }

    private static double dot(double[] slope, double[] drive) {
        double sum = 0;
        for (int i = 0; i < slope.length; i += 2) {
            sum += slope[i] * drive[i] + slope[i + 1] * drive[i + 1];
        }
        return sum;
    }
}
