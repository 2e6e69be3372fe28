package io.qsense.model.internal.noise;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;

/** ⟨X(t)X⟩ = σ² e^(−t/τ) cos Ωt. */
final class OrnsteinUhlenbeck implements Correlation {
    @Override
    public List<Exponent> exponents(Function<String, Gradient> keys, double duration) {
        return List.of(Exponent.classical(
                keys.apply("sigma").square(), keys.apply("correlationTime").reciprocal(), keys.apply("center")));
    }
}
