package io.qsense.dynamics.internal.bath;

import io.qsense.model.Parameter;
import io.qsense.model.Population;
import java.util.Arrays;

/** The size of a change in each differentiated parameter, by which its derivative is judged in any system of units. */
public final class Scales {
    /** A derivative this small beside the inverse of its parameter is within reach of rounding. */
    private static final double RESOLVABLE = 1e-4;

    private Scales() {}

    /** Below this size a derivative is judged by its absolute error. One by a rate is at most a time. */
    public static double smallDerivative(double scale, double duration) {
        double small = Math.min(1, duration) + Double.MIN_NORMAL;
        return scale > 0 ? Math.max(Math.min(small, 1 / scale), RESOLVABLE / scale) : small;
    }

    /** The largest magnitude among the members, or the prior's width if that is more. It is 0 only if both are. */
    public static double[] of(Population population) {
        return Arrays.stream(population.differentiated())
                .mapToDouble(index -> {
                    Parameter parameter = population.model().parameters().get(index);
                    double largest = Arrays.stream(population.values(index))
                            .map(Math::abs)
                            .max()
                            .orElseThrow();
                    return parameter.prior() == Parameter.Prior.LOG_FLAT
                            ? largest
                            : Math.max(largest, parameter.uncertainty());
                })
                .toArray();
    }
}
