package io.qsense.metrology;

import io.qsense.dynamics.ProbeState;
import io.qsense.model.Operator;
import io.qsense.model.internal.Eigensystem;
import io.qsense.model.internal.GellMann;

/**
 * The quantum Fisher information of one shot, by the symmetric logarithmic derivative (SLD) L, which solves
 * ∂ρ = (Lρ + ρL)/2. See Liu, Yuan, Lu and Wang, J. Phys. A 53, 023001.
 */
public final class QuantumFisher {
    /** Two levels whose populations add up to less than this are empty, and carry no information. */
    private static final double EMPTY = 1e-10;

    private QuantumFisher() {}

    /** F_ab = tr(∂_a ρ L_b), in the order of the state's derivatives. */
    public static double[][] matrix(ProbeState state) {
        int size = state.directions();
        Eigensystem rho = Eigensystem.of(state.rho());
        double[][] fisher = new double[size][size];
        for (int a = 0; a < size; a++) {
            Operator logarithmic = logarithmicDerivative(rho, state.derivative(a));
            for (int b = 0; b <= a; b++) {
                fisher[a][b] = state.derivative(b).times(logarithmic).trace().getReal();
                fisher[b][a] = fisher[a][b];
            }
        }
        return fisher;
    }

    /** The QFI of a state with one derivative. */
    public static double of(ProbeState state) {
        return isQubit(state) ? Fisher.quantum(state.sensed()) : matrix(state)[0][0];
    }

    /** The gradient of {@link #of} by the state: δF = 2 tr(L δ∂ρ) − tr(L² δρ). */
    public static ProbeState gradient(ProbeState state) {
        if (isQubit(state)) {
            return ProbeState.of(Fisher.quantumGradient(state.sensed()));
        }
        Operator logarithmic = logarithmicDerivative(Eigensystem.of(state.rho()), state.derivative(0));
        return ProbeState.of(GellMann.bloch(logarithmic.times(logarithmic).times(-0.5)), GellMann.bloch(logarithmic));
    }

    private static boolean isQubit(ProbeState state) {
        return state.bloch().length == 3;
    }

    private static Operator logarithmicDerivative(Eigensystem rho, Operator derivative) {
        return rho.weigh(derivative, (one, other) -> one + other < EMPTY ? 0 : 2 / (one + other));
    }
}
