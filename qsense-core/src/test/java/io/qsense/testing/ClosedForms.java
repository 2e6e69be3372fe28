package io.qsense.testing;

import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Vector3;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** The paper's two probes without control, where H = σz. */
public final class ClosedForms {
    private ClosedForms() {}

    /** L = σz from (1, 0, 0): the coherence turns at 2 and shrinks by exp(−4 Re ∫∫ α). */
    public static Vector3 dephasing(Bath bath, double time) {
        Complex g = new Complex(bath.memoryRate(), bath.center());
        double exponent = 4
                * bath.variance()
                * g.multiply(time)
                        .add(g.multiply(-time).exp())
                        .subtract(1)
                        .divide(g.multiply(g))
                        .getReal();
        return new Vector3(Math.cos(2 * time), Math.sin(2 * time), 0).times(Math.exp(-exponent));
    }

    /** L = σ−: the upper amplitude obeys G'' + (γ + i(Ω − 2)) G' + α0 G = 0. */
    public static Complex amplitude(Bath bath, double time) {
        Complex half = new Complex(bath.memoryRate(), bath.center() - 2).divide(2);
        Complex root = half.multiply(half).subtract(bath.variance()).sqrt();
        return half.multiply(-time)
                .exp()
                .multiply(root.multiply(time)
                        .cosh()
                        .add(half.divide(root).multiply(root.multiply(time).sinh())));
    }

    public static Vector3 decay(Bath bath, Vector3 start, double time) {
        Complex amplitude = amplitude(bath, time);
        Complex coherence =
                new Complex(start.x(), -start.y()).multiply(amplitude).multiply(new Complex(0, -2 * time).exp());
        return new Vector3(
                coherence.getReal(),
                -coherence.getImaginary(),
                (1 + start.z()) * amplitude.norm() * amplitude.norm() - 1);
    }

    public static Vector3 derivative(Function<Bath, Vector3> bloch, Bath bath, BathParameter parameter) {
        double step = 1e-5;
        return bloch.apply(bath.with(parameter, bath.get(parameter) + step))
                .minus(bloch.apply(bath.with(parameter, bath.get(parameter) - step)))
                .times(0.5 / step);
    }
}
