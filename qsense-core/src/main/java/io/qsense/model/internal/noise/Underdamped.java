package io.qsense.model.internal.noise;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.FieldComplex;

/** J = λ²γω / ((ω0² − ω²)² + γ²ω²), at any damping. */
final class Underdamped implements Correlation {
    /** J falls as 1/ω³. */
    private static final double REACH_IN_CENTERS = 1e3;

    @Override
    public List<Exponent> exponents(Function<String, Gradient> keys, double duration) {
        Gradient width = keys.apply("width");
        Gradient center = keys.apply("center");
        ThermalSpectrum spectrum = new ThermalSpectrum(
                frequency -> frequency
                        .multiply(width)
                        .divide(frequency
                                .square()
                                .subtract(center.square())
                                .square()
                                .add(frequency.multiply(width).square())),
                keys.apply("temperature"));
        double highest = REACH_IN_CENTERS * Math.max(Math.max(center.getValue(), width.getValue()), 1 / duration);
        double slowest = Math.min(1 / duration, center.getValue() * Math.min(1, center.getValue() / width.getValue()));
        // The ray takes the wider side of the pole at sqrt(ω0² − γ²/4) − iγ/2, and picks up its residue if it passes
        // it.
        double poleAngle = StrictMath.asin(Math.min(1, width.getValue() / (2 * center.getValue())));
        List<Exponent> exponents;
        if (poleAngle > Math.PI / 4) {
            exponents = spectrum.exponents(slowest, highest, 0, poleAngle);
        } else {
            exponents = spectrum.exponents(slowest, highest, poleAngle, Math.PI / 2);
            Gradient ringing =
                    center.square().subtract(width.square().divide(4)).sqrt();
            exponents.add(spectrum.at(
                    new FieldComplex<>(ringing, width.divide(-2)),
                    new FieldComplex<>(ringing.multiply(2).reciprocal())));
        }
        Gradient scale = keys.apply("strength").square();
        return exponents.stream().map(exponent -> exponent.times(scale)).toList();
    }
}
