package io.qsense.model.internal.noise;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.FieldComplex;

/** A damped mode with occupation n: ⟨B(t)B†⟩ = (n + 1) α0 e^(−gt) and ⟨B†(t)B⟩ = n α0 e^(−g*t), with α0 = Γγ/2. */
final class Lorentzian implements Correlation {
    @Override
    public List<Exponent> exponents(Function<String, Gradient> keys, double duration) {
        Gradient damping = keys.apply("memoryRate");
        Gradient variance = keys.apply("strength").multiply(damping).divide(2);
        return List.of(new Exponent(
                new FieldComplex<>(damping, keys.apply("center")),
                new FieldComplex<>(
                        variance.multiply(keys.apply("occupation").multiply(2).add(1))),
                new FieldComplex<>(variance)));
    }
}
