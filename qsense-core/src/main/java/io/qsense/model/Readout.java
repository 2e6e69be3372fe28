package io.qsense.model;

/**
 * A measurement along an axis that sometimes reports the wrong outcome.
 *
 * @param plusError the chance that outcome + is reported as −
 * @param minusError the chance that outcome − is reported as +
 */
public record Readout(Vector3 axis, double plusError, double minusError) {
    public Readout {
        axis = axis.unit();
        Require.notNegative("plusError", plusError);
        Require.notNegative("minusError", minusError);
        Require.that(
                plusError + minusError < 1,
                "plusError and minusError add up to %s; the sum must be below 1 (1 %% is 0.01)",
                plusError + minusError);
    }

    public static Readout ideal(Vector3 axis) {
        return new Readout(axis, 0, 0);
    }

    /** The same errors along another axis. */
    public Readout along(Vector3 other) {
        return new Readout(other, plusError, minusError);
    }

    /** The factor by which the errors shrink a signal. */
    public double contrast() {
        return 1 - plusError - minusError;
    }

    /** The mean of the reported outcomes ±1. */
    public double signal(Vector3 bloch) {
        return contrast() * axis.dot(bloch) + minusError - plusError;
    }

    /** ∂signal/∂θ, from the derivative of the Bloch vector. */
    public double slope(Vector3 derivative) {
        return contrast() * axis.dot(derivative);
    }
}
