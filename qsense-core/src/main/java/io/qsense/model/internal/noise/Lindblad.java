package io.qsense.model.internal.noise;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;

/** The jump operator sqrt(rate) L, which has no memory. */
final class Lindblad implements Correlation {
    @Override
    public List<Exponent> exponents(Function<String, Gradient> keys, double duration) {
        Gradient rate = keys.apply("rate");
        return List.of(Exponent.classical(rate, rate.newInstance(0)));
    }
}
