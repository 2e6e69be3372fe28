package io.qsense.dynamics.internal.equations;

import io.qsense.model.Coupling;
import io.qsense.model.Vector3;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Axes in which the coupling is L = major σx + i minor σy. Every L takes this form after a rotation and a global phase,
 * which the bath absorbs. So no coupling costs more terms than σ−, and a Hermitian one no more than σz.
 */
public record PrincipalFrame(Vector3 first, Vector3 second, Vector3 third, double major, double minor) {
    private static final double ROUNDING = 1e-14;

    public static PrincipalFrame of(Coupling coupling) {
        Vector3 u = coupling.real();
        Vector3 v = coupling.imaginary();
        // This phase makes l·l real and positive, so that Re l ⊥ Im l and Re l is the longer.
        double phase = -StrictMath.atan2(2 * u.dot(v), u.dot(u) - v.dot(v)) / 2;
        Vector3 real = u.times(StrictMath.cos(phase)).minus(v.times(StrictMath.sin(phase)));
        Vector3 imaginary = u.times(StrictMath.sin(phase)).plus(v.times(StrictMath.cos(phase)));
        Vector3 first = real.norm() == 0 ? Vector3.X : real.unit();
        boolean hermitian = imaginary.norm() <= ROUNDING * real.norm();
        Vector3 across = hermitian
                ? Collections.min(
                        List.of(Vector3.X, Vector3.Y, Vector3.Z),
                        Comparator.comparingDouble(axis -> Math.abs(axis.dot(first))))
                : imaginary;
        Vector3 third = first.cross(across).unit();
        return new PrincipalFrame(first, third.cross(first), third, real.norm(), hermitian ? 0 : imaginary.norm());
    }

    public Vector3 fromLab(Vector3 lab) {
        return new Vector3(first.dot(lab), second.dot(lab), third.dot(lab));
    }

    /** Writes the lab components of (a, b, c) from {@code lab[at]} on. Adding 0.0 turns −0 into 0. */
    public void toLab(double a, double b, double c, double[] lab, int at) {
        lab[at] = a * first.x() + b * second.x() + c * third.x() + 0.0;
        lab[at + 1] = a * first.y() + b * second.y() + c * third.y() + 0.0;
        lab[at + 2] = a * first.z() + b * second.z() + c * third.z() + 0.0;
    }
}
