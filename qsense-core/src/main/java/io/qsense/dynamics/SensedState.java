package io.qsense.dynamics;

import io.qsense.model.Vector3;

/** The Bloch vector r and its derivative d = ∂r/∂θ. A gradient by r and by d has the same shape. */
public record SensedState(Vector3 bloch, Vector3 derivative) {
    public static final SensedState ZERO = new SensedState(Vector3.ZERO, Vector3.ZERO);

    public SensedState plus(SensedState other) {
        return new SensedState(bloch.plus(other.bloch), derivative.plus(other.derivative));
    }

    public SensedState times(double factor) {
        return new SensedState(bloch.times(factor), derivative.times(factor));
    }
}
