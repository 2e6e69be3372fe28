package io.qsense.dynamics.internal.closed;

import io.qsense.model.internal.noise.Exponent;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * How much one noise shrinks a qubit's coherence under CPMG, where y(t) = ±1 changes sign at each π pulse. See Cywiński,
 * Lutchyn, Nave and Das Sarma, Phys. Rev. B 77, 174509.
 */
final class Attenuation {
    /** Below this |gt|², the closed expressions would cancel, and a series takes over. */
    private static final double SMALL = 0.01;

    private static final int SERIES_TERMS = 10;

    private Attenuation() {}

    /** χ = ∫ dt ∫ ds y(t) y(s) Re C(t − s) over s < t. Gaussian noise on σz/2 leaves e^(−χ). */
    static Gradient gaussian(List<Exponent> exponents, double duration, int pulses, Gradient zero) {
        double value = 0;
        double[] slopes = new double[zero.getFreeParameters()];
        for (Exponent exponent : exponents) {
            Gradient damping = exponent.rate().getRealPart();
            Gradient frequency = exponent.rate().getImaginaryPart();
            Gradient real = exponent.symmetric().getRealPart();
            Gradient imaginary = exponent.symmetric().getImaginaryPart();
            Jet filter = filtered(Jet.variable(damping.getValue(), frequency.getValue()), duration, pulses);
            Jet weighted = filter.times(new Jet(real.getValue(), imaginary.getValue(), 0, 0));
            value += weighted.real();
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] += real.getPartialDerivative(i) * filter.real()
                        - imaginary.getPartialDerivative(i) * filter.imaginary()
                        + weighted.realSlope() * damping.getPartialDerivative(i)
                        - weighted.imaginarySlope() * frequency.getPartialDerivative(i);
            }
        }
        return new Gradient(value, slopes);
    }

    /** What a two-state process leaves. With k² as its variance: u′ = −k² y v and v′ = y u − damping × v. */
    static Gradient twoState(Gradient variance, Gradient damping, double duration, int pulses) {
        double spacing = duration / Math.max(1, pulses);
        Gradient[] whole = stretch(variance, damping.divide(2), spacing);
        Gradient[] end = pulses == 0 ? whole : stretch(variance, damping.divide(2), spacing / 2);
        Gradient u = variance.newInstance(1);
        Gradient v = variance.newInstance(0);
        for (int segment = 0; segment <= pulses; segment++) {
            Gradient[] step = segment == 0 || segment == pulses ? end : whole;
            Gradient lag = step[1].multiply(damping).divide(2);
            Gradient next =
                    u.multiply(step[0].add(lag)).subtract(v.multiply(step[1]).multiply(variance));
            // A pulse turns y, which is the same as turning v.
            v = u.multiply(step[1]).add(v.multiply(step[0].subtract(lag))).negate();
            u = next;
        }
        return u;
    }

    /** e^(−rt) cosh μt and e^(−rt) sinh(μt)/μ, with μ² = r² − k². */
    private static Gradient[] stretch(Gradient variance, Gradient rate, double time) {
        Gradient squared = rate.square().subtract(variance);
        Gradient envelope = rate.multiply(-time).exp();
        Gradient x = squared.multiply(time * time);
        if (Math.abs(x.getValue()) < 1e-3) {
            return new Gradient[] {
                envelope.multiply(x.divide(30)
                        .add(1)
                        .multiply(x)
                        .divide(12)
                        .add(1)
                        .multiply(x)
                        .divide(2)
                        .add(1)),
                envelope.multiply(x.divide(42)
                                .add(1)
                                .multiply(x)
                                .divide(20)
                                .add(1)
                                .multiply(x)
                                .divide(6)
                                .add(1))
                        .multiply(time)
            };
        }
        Gradient root = squared.abs().sqrt();
        if (squared.getValue() < 0) {
            return new Gradient[] {
                envelope.multiply(root.multiply(time).cos()),
                envelope.multiply(root.multiply(time).sin()).divide(root)
            };
        }
        Gradient slow = variance.divide(rate.add(root)).multiply(-time).exp();
        Gradient fast = rate.add(root).multiply(-time).exp();
        return new Gradient[] {slow.add(fast).divide(2), slow.subtract(fast).divide(root.multiply(2))};
    }

    /** ∫ dt ∫ ds y(t) y(s) e^(−g(t − s)) over s < t. Each pulse is a cell of two halves, and cells alternate in sign. */
    private static Jet filtered(Jet rate, double duration, int pulses) {
        double half = pulses == 0 ? duration : duration / (2 * pulses);
        Jet x = rate.times(-half);
        // With x = −gt: (e^x − 1)/x and (e^x − 1 − x)/x², the single and double integral over a half.
        Jet single;
        Jet twice;
        if (x.squaredSize() < SMALL) {
            twice = Jet.constant(1);
            for (int k = SERIES_TERMS; k > 2; k--) {
                twice = twice.times(x).times(1.0 / k).plus(1);
            }
            twice = twice.times(0.5);
            single = twice.times(x).plus(1);
        } else {
            Jet inverse = x.inverse();
            single = x.exp().plus(-1).times(inverse);
            twice = single.plus(-1).times(inverse);
        }
        if (pulses == 0) {
            return twice.times(half * half);
        }
        Jet loss = single.times(x);
        Jet link = single.times(loss);
        Jet own = twice.times(2).plus(single.times(single).times(-1));
        return own.times(pulses)
                .plus(link.times(link).times(acrossCells(x, loss.plus(1), pulses)))
                .times(half * half);
    }

    /** Σ (n − j) q^(j−1) for j from 1 to n − 1, with q = −e^(2x). */
    private static Jet acrossCells(Jet x, Jet decay, int cells) {
        Jet ratio = decay.times(decay).times(-1);
        Jet gap = ratio.times(-1).plus(1);
        if (cells <= 4 || gap.squaredSize() < SMALL) {
            Jet sum = Jet.constant(0);
            for (int apart = cells - 1; apart >= 1; apart--) {
                sum = sum.times(ratio).plus(cells - apart);
            }
            return sum;
        }
        Jet power = x.times(2.0 * cells).exp().times(cells % 2 == 0 ? 1 : -1);
        return power.plus(gap.times(cells)).plus(-1).times(gap.times(gap).inverse());
    }
}
