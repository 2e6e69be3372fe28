package io.qsense.dynamics.internal.equations;

import io.qsense.model.Coupling;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.Vector3;
import io.qsense.model.internal.GellMann;
import io.qsense.model.internal.noise.NoiseType;
import org.jspecify.annotations.Nullable;

/** The basis in which equations are written: a qubit's {@link PrincipalFrame} where that makes them sparser, or the lab's. */
public record Frame(@Nullable PrincipalFrame axes) {
    /** Suits the first coupling that has memory. */
    static Frame of(Model model) {
        return new Frame(model.noise().stream()
                .filter(noise ->
                        model.levels() == 2 && NoiseType.of(noise).statistics() != NoiseType.Statistics.MARKOVIAN)
                .findFirst()
                .map(noise -> PrincipalFrame.of(
                        GellMann.pauli(noise.coupling().terms().get(0).operator())))
                .orElse(null));
    }

    Operator fromLab(Operator lab) {
        if (axes == null) {
            return lab;
        }
        Coupling pauli = GellMann.pauli(lab);
        return Operator.of(new Coupling(axes.fromLab(pauli.real()), axes.fromLab(pauli.imaginary())))
                .plus(Operator.identity(2).times(lab.trace().divide(2)));
    }

    public double[] fromLab(double[] bloch) {
        if (axes == null) {
            return bloch;
        }
        Vector3 turned = axes.fromLab(new Vector3(bloch[0], bloch[1], bloch[2]));
        return new double[] {turned.x(), turned.y(), turned.z()};
    }

    /** Copies a Bloch vector whose components lie {@code stride} apart to {@code lab[at]} on. */
    public void toLab(double[] source, int first, int stride, int components, double[] lab, int at) {
        if (axes != null) {
            axes.toLab(source[first], source[first + stride], source[first + 2 * stride], lab, at);
            return;
        }
        for (int i = 0; i < components; i++) {
            lab[at + i] = source[first + i * stride] + 0.0;
        }
    }
}
