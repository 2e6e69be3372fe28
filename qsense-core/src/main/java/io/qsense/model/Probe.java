package io.qsense.model;

import io.qsense.internal.support.Limits;
import java.util.List;

/**
 * A qubit with H(t) = (drift + Σ c_l(t) controls_l)·σ. A drift of length 1 splits the levels by 2.
 *
 * @param initial the Bloch vector at t = 0, pure or mixed
 */
public record Probe(Vector3 drift, List<Vector3> controls, Coupling coupling, Vector3 initial, Background background) {
    /** Lets a pure state be typed with six digits, such as (0.707107, 0.707107, 0). */
    private static final double ROUNDING = 1e-6;

    public Probe {
        controls = List.copyOf(controls);
        Require.finite("the size of drift", drift.norm());
        controls.forEach(control -> Require.finite("the size of a control", control.norm()));
        Require.that(
                controls.size() <= Limits.CONTROLS,
                "there are %s controls; the limit is %s",
                controls.size(),
                Limits.CONTROLS);
        initial = requireBlochVector(initial);
    }

    public Probe(Vector3 drift, List<Vector3> controls, Coupling coupling, Vector3 initial) {
        this(drift, controls, coupling, initial, Background.NONE);
    }

    static Vector3 requireBlochVector(Vector3 initial) {
        Require.that(
                initial.norm() <= 1 + ROUNDING,
                "initial has length %s, but a Bloch vector has at most 1; scale it down",
                initial.norm());
        return initial.norm() > 1 ? initial.unit() : initial;
    }
}
