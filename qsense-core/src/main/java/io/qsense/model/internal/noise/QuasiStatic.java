package io.qsense.model.internal.noise;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;

/** Constant within a shot. The hierarchy to depth n is then the Gauss-Hermite average of n + 1 states. */
final class QuasiStatic implements Correlation {
    @Override
    public List<Exponent> exponents(Function<String, Gradient> keys, double duration) {
        Gradient variance = keys.apply("sigma").square();
        return List.of(Exponent.classical(variance, variance.newInstance(0)));
    }
}
