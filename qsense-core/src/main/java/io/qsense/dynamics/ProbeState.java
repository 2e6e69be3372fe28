package io.qsense.dynamics;

import io.qsense.model.InvalidInputException;
import io.qsense.model.Operator;
import io.qsense.model.Vector3;
import io.qsense.model.internal.GellMann;
import java.util.Arrays;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A probe's density matrix with its derivatives by some parameters. It is held as a generalised Bloch vector, whose d² − 1
 * components are tr(ρ λ_i) for the Gell-Mann matrices λ_i. A gradient by the state has the same shape.
 */
public final class ProbeState {
    private final double[] bloch;
    private final double[][] derivatives;

    private ProbeState(double[] bloch, double[][] derivatives) {
        this.bloch = bloch;
        this.derivatives = derivatives;
    }

    /** Copies the arrays. */
    public static ProbeState of(double[] bloch, double[]... derivatives) {
        double[][] copies = new double[derivatives.length][];
        Arrays.setAll(copies, direction -> derivatives[direction].clone());
        return new ProbeState(bloch.clone(), copies);
    }

    public static ProbeState of(SensedState qubit) {
        return new ProbeState(components(qubit.bloch()), new double[][] {components(qubit.derivative())});
    }

    public Operator rho() {
        return GellMann.operator(bloch, 1);
    }

    /** ∂ρ/∂θ, for the parameter at this place among the differentiated ones. */
    public Operator derivative(int direction) {
        return GellMann.operator(derivatives[direction], 0);
    }

    /** How many parameters it is differentiated by. */
    public int directions() {
        return derivatives.length;
    }

    public double[] bloch() {
        return bloch.clone();
    }

    public double[] blochDerivative(int direction) {
        return derivatives[direction].clone();
    }

    /** A qubit's state with its first derivative. */
    public SensedState sensed() {
        if (bloch.length != 3 || derivatives.length == 0) {
            throw new InvalidInputException("only a qubit's state with a derivative is a SensedState; use ProbeState");
        }
        return new SensedState(vector(bloch), vector(derivatives[0]));
    }

    public ProbeState plus(ProbeState other) {
        double[][] sums = new double[derivatives.length][];
        Arrays.setAll(sums, direction -> MathArrays.ebeAdd(derivatives[direction], other.derivatives[direction]));
        return new ProbeState(MathArrays.ebeAdd(bloch, other.bloch), sums);
    }

    public ProbeState times(double factor) {
        double[][] scaled = new double[derivatives.length][];
        Arrays.setAll(scaled, direction -> MathArrays.scale(factor, derivatives[direction]));
        return new ProbeState(MathArrays.scale(factor, bloch), scaled);
    }

    private static double[] components(Vector3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }

    private static Vector3 vector(double[] components) {
        return new Vector3(components[0], components[1], components[2]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProbeState state
                && Arrays.equals(bloch, state.bloch)
                && Arrays.deepEquals(derivatives, state.derivatives);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(bloch) + Arrays.deepHashCode(derivatives);
    }

    @Override
    public String toString() {
        return "ProbeState" + Arrays.toString(bloch) + Arrays.deepToString(derivatives);
    }
}
