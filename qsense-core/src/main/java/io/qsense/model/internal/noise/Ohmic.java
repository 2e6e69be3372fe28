package io.qsense.model.internal.noise;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.FieldComplex;

/** J = α ω^s ωc^(1−s) e^(−ω/ωc). */
final class Ohmic implements Correlation {
    @Override
    public List<Exponent> exponents(Function<String, Gradient> keys, double duration) {
        Gradient cutoff = keys.apply("cutoff");
        Gradient power = keys.apply("exponent");
        Gradient scale = keys.apply("strength").multiply(cutoff);
        UnaryOperator<FieldComplex<Gradient>> shape = frequency -> {
            FieldComplex<Gradient> ratio = frequency.divide(cutoff);
            return ratio.log().multiply(power).subtract(ratio).exp();
        };
        // A large s makes J swing along the ray, so the wedge narrows with it.
        double wedge = Math.PI / 2 / Math.sqrt(Math.max(1, power.getValue() / 2));
        return new ThermalSpectrum(shape, keys.apply("temperature"))
                        .exponents(
                                Math.min(cutoff.getValue(), 1 / duration),
                                (35 + 5 * power.getValue()) * cutoff.getValue(),
                                0,
                                wedge)
                        .stream()
                        .map(exponent -> exponent.times(scale))
                        .toList();
    }
}
