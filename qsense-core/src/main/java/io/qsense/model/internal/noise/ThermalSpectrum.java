package io.qsense.model.internal.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.FieldComplex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/**
 * C(t) = (1/π) ∫ J(ω) [coth(ω/2T) cos ωt − i sin ωt] dω as decaying exponentials. The path is turned from the real axis
 * onto a ray below it, where the trapezoidal rule in ln |ω| converges geometrically (Trefethen and Weideman, SIAM Rev.
 * 56, 385). Unlike a Matsubara series, it holds at any temperature down to zero.
 *
 * @param density J(ω), continued to complex ω, up to a factor
 */
record ThermalSpectrum(UnaryOperator<FieldComplex<Gradient>> density, Gradient temperature) {
    /** The rule's error is e to the minus this. */
    private static final double ACCURACY = 20;

    /** Nodes slower than this share of every rate in the problem are lumped into one. */
    private static final double STATIC = 1e-5;

    /** For a J with no pole off the imaginary axis. {@code slowest} is its lowest feature, and it ends at {@code highest}. */
    List<Exponent> exponents(double slowest, double highest) {
        return exponents(slowest, highest, 0, Math.PI / 2);
    }

    /** Along the middle of a wedge that holds no pole, between these angles below the real axis. */
    List<Exponent> exponents(double slowest, double highest, double fromAngle, double toAngle) {
        double spacing = Math.PI * (toAngle - fromAngle) / ACCURACY;
        double thermal = temperature.getValue() == 0 ? slowest : Math.max(temperature.getValue(), 1e-4 * slowest);
        double lowest = STATIC * Math.min(slowest, thermal);
        SinCos ray = FastMath.sinCos(-(fromAngle + toAngle) / 2);
        List<Exponent> exponents = new ArrayList<>();
        for (int node = 0; node <= StrictMath.log(highest / lowest) / spacing; node++) {
            double size = lowest * StrictMath.exp(node * spacing);
            FieldComplex<Gradient> frequency = new FieldComplex<>(
                    temperature.newInstance(size * ray.cos()), temperature.newInstance(size * ray.sin()));
            exponents.add(
                    at(frequency, density.apply(frequency).multiply(frequency).multiply(spacing / Math.PI)));
        }
        Exponent first = exponents.get(0);
        Exponent second = exponents.get(1);
        exponents.set(
                0,
                new Exponent(
                        first.rate(),
                        withTail(first.symmetric(), second.symmetric()),
                        withTail(first.antisymmetric(), second.antisymmetric())));
        return exponents;
    }

    /** The share of one frequency, which is a node of the ray or a pole that it passed. */
    Exponent at(FieldComplex<Gradient> frequency, FieldComplex<Gradient> weight) {
        return new Exponent(frequency.multiplyPlusI(), weight.multiply(coth(frequency)), weight);
    }

    /** J is a power of ω down there, so the nodes below the first form a geometric series. */
    private static FieldComplex<Gradient> withTail(FieldComplex<Gradient> first, FieldComplex<Gradient> second) {
        return second.isZero()
                ? first
                : first.divide(first.divide(second).negate().add(1));
    }

    /** coth(ω/2T). */
    private FieldComplex<Gradient> coth(FieldComplex<Gradient> frequency) {
        if (frequency.getRealPart().getValue() > 2 * ACCURACY * temperature.getValue()) {
            return frequency.newInstance(1);
        }
        FieldComplex<Gradient> half = frequency.divide(temperature.multiply(2));
        if (Math.abs(half.getRealPart().getValue())
                        + Math.abs(half.getImaginaryPart().getValue())
                < 1e-3) {
            return half.reciprocal().add(half.divide(3));
        }
        FieldComplex<Gradient> boltzmann = half.multiply(-2).exp();
        return boltzmann.add(1).divide(boltzmann.negate().add(1));
    }
}
