package io.qsense.model.internal.noise;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;

/** J = 2λγω / (ω² + γ²). */
final class Drude implements Correlation {
    /** J falls only as 1/ω, so what is cut off is about the inverse of this. */
    private static final double REACH_IN_CUTOFFS = 1e8;

    @Override
    public List<Exponent> exponents(Function<String, Gradient> keys, double duration) {
        Gradient cutoff = keys.apply("cutoff");
        Gradient scale = keys.apply("reorganization").multiply(cutoff).multiply(2);
        return new ThermalSpectrum(
                        frequency -> frequency.divide(frequency.square().add(cutoff.square())),
                        keys.apply("temperature"))
                        .exponents(
                                Math.min(cutoff.getValue(), 1 / duration),
                                REACH_IN_CUTOFFS * Math.max(cutoff.getValue(), 1 / duration))
                        .stream()
                        .map(exponent -> exponent.times(scale))
                        .toList();
    }
}
