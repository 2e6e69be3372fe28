package io.qsense.model;

/** The operator L = (real + i·imaginary)·σ through which the qubit meets the bath. */
public record Coupling(Vector3 real, Vector3 imaginary) {
    public static final Coupling SIGMA_X = new Coupling(Vector3.X, Vector3.ZERO);
    public static final Coupling SIGMA_Y = new Coupling(Vector3.Y, Vector3.ZERO);
    public static final Coupling SIGMA_Z = new Coupling(Vector3.Z, Vector3.ZERO);

    /** Takes z = +1 to z = −1. */
    public static final Coupling SIGMA_MINUS = new Coupling(new Vector3(0.5, 0, 0), new Vector3(0, -0.5, 0));

    public static final Coupling SIGMA_PLUS = new Coupling(new Vector3(0.5, 0, 0), new Vector3(0, 0.5, 0));

    public Coupling {
        Require.finite("the size of coupling", real.norm() + imaginary.norm());
    }
}
