package io.qsense.model.internal.noise;

import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.FieldComplex;

/**
 * One exponential of a bath's correlation. With g = γ + iΩ as its rate, it adds Re(symmetric e^(−gt)) + i Im(antisymmetric
 * e^(−gt)) to C(t). Classical noise has no antisymmetric part.
 */
public record Exponent(
        FieldComplex<Gradient> rate, FieldComplex<Gradient> symmetric, FieldComplex<Gradient> antisymmetric) {
    /** ⟨X(t)X⟩ = variance e^(−γt) cos Ωt. */
    static Exponent classical(Gradient variance, Gradient damping, Gradient frequency) {
        return new Exponent(
                new FieldComplex<>(damping, frequency),
                new FieldComplex<>(variance),
                new FieldComplex<>(variance.newInstance(0)));
    }

    static Exponent classical(Gradient variance, Gradient damping) {
        return classical(variance, damping, damping.newInstance(0));
    }

    Exponent times(Gradient factor) {
        return new Exponent(rate, symmetric.multiply(factor), antisymmetric.multiply(factor));
    }

    /** Its share of the two-sided S(ω) = ∫ C(t) e^(iωt) dt. */
    public Gradient spectrum(double frequency) {
        FieldComplex<Gradient> shift = rate.newInstance(frequency).multiplyPlusI();
        return symmetric
                .add(antisymmetric)
                .divide(rate.subtract(shift))
                .add(symmetric.subtract(antisymmetric).divide(rate.add(shift)))
                .getRealPart();
    }
}
