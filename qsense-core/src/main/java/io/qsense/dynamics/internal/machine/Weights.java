package io.qsense.dynamics.internal.machine;

import java.util.ArrayList;
import java.util.List;

/** The distinct coefficients of a set of programs. Each is affine in the drive: constant + Σ slope × drive. */
public final class Weights {
    /** One nonzero slope. The first of a weight starts again from its constant. */
    private record Slope(int weight, int drive, double factor, boolean first) {}

    private final double[] constants;
    private final Slope[] slopes;

    /** Each form lists its constant, then its slopes. */
    Weights(List<List<Double>> forms) {
        constants = forms.stream().mapToDouble(form -> form.get(0)).toArray();
        List<Slope> nonzero = new ArrayList<>();
        for (int weight = 0; weight < forms.size(); weight++) {
            List<Double> form = forms.get(weight);
            int before = nonzero.size();
            for (int drive = 0; drive < form.size() - 1; drive++) {
                if (form.get(1 + drive) != 0) {
                    nonzero.add(new Slope(weight, drive, form.get(1 + drive), nonzero.size() == before));
                }
            }
        }
        slopes = nonzero.toArray(Slope[]::new);
    }

    /** A new table that holds the weights without drive. */
    public double[] newTable() {
        return constants.clone();
    }

    /** Rewrites the entries of {@code table} that depend on the drive. */
    public void update(double[] drive, double[] table) {
        for (Slope slope : slopes) {
            table[slope.weight()] =
                    (slope.first() ? constants : table)[slope.weight()] + slope.factor() * drive[slope.drive()];
        }
    }
}
