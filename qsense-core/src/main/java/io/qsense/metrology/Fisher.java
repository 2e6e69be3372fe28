package io.qsense.metrology;

import io.qsense.dynamics.SensedState;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;

/** Fisher information of one shot, from a state and its derivative. */
public final class Fisher {
    /** Below this, 1 − r·r is rounding. */
    static final double PURE = 1e-12;

    private Fisher() {}

    /**
     * F = d·d + (r·d)² / (1 − r·r), supplement Eq. 5. For a pure state the second term is 0/0 and is left out;
     * {@link Evaluation} takes its limit.
     */
    public static double quantum(SensedState state) {
        Vector3 d = state.derivative();
        return d.dot(d) + radialWeight(state) * state.bloch().dot(d);
    }

    /** ∂F/∂r and ∂F/∂d. */
    public static SensedState quantumGradient(SensedState state) {
        double weight = radialWeight(state);
        Vector3 halfByDerivative = state.derivative().plus(state.bloch().times(weight));
        return new SensedState(halfByDerivative.times(2 * weight), halfByDerivative.times(2));
    }

    /** The information in the outcomes of this readout. It is at most the QFI. */
    public static double classical(SensedState state, Readout readout) {
        double signal = readout.signal(state.bloch());
        double slope = readout.slope(state.derivative());
        return slope * slope / Math.max(PURE, 1 - signal * signal);
    }

    /** δ = ΔA / |∂⟨A⟩/∂θ| of one shot; infinite where the signal is flat. */
    public static double uncertainty(SensedState state, Readout readout) {
        return 1 / Math.sqrt(classical(state, readout));
    }

    /** η = δ sqrt(F) − 1, which is 0 for a readout that meets the Cramér-Rao bound. */
    public static double distanceFromBound(SensedState state, Readout readout) {
        return Math.max(0, Math.sqrt(quantum(state) / classical(state, readout)) - 1);
    }

    /** (r·d) / (1 − r·r). */
    private static double radialWeight(SensedState state) {
        double gap = 1 - state.bloch().dot(state.bloch());
        return gap < PURE ? 0 : state.bloch().dot(state.derivative()) / gap;
    }
}
