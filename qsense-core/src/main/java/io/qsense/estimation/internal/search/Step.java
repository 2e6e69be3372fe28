package io.qsense.estimation.internal.search;

import io.qsense.estimation.internal.likelihood.Matrices;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.space.ParameterSpace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * One Levenberg-Marquardt step of Fisher scoring, within a trust radius (Moré, Lecture Notes in Mathematics 630, 105
 * (1978)), the ranges and the physical region.
 */
final class Step {

    /** Carries a step that aims at an edge or a wall past it, so that rounding does not decide on which side it ends. */
    private static final double CLEARANCE = 1 + 1e-6;

    private final ParameterSpace space;
    private final Quadratic from;
    private final boolean[] held;
    private double[] target;
    private double damping;

    private Step(ParameterSpace space, Quadratic from, int fixedAxis) {
        this.space = space;
        this.from = from;
        this.target = from.point().clone();
        this.held = new boolean[target.length];
        for (int axis = 0; axis < held.length; axis++) {
            held[axis] = axis == fixedAxis
                    || (from.score()[axis] > 0
                            ? target[axis] >= space.axis(axis).upper()
                            : target[axis] <= space.axis(axis).lower());
        }
    }

    /** The point to try next. {@code fixedAxis} does not move; it is −1 if all may. */
    static double[] from(ParameterSpace space, Quadratic from, int fixedAxis, double radius) {
        Step step = new Step(space, from, fixedAxis);
        do {
            step.solve(radius);
        } while (step.holdFirstToLeave());
        if (!space.isPhysical(step.target)) {
            step.slideAlongWall();
        }
        return step.target;
    }

    private int[] free() {
        return IntStream.range(0, held.length).filter(axis -> !held[axis]).toArray();
    }

    private SingularValueDecomposition modes(int[] free) {
        return Matrices.decompose(new Array2DRowRealMatrix(from.information(), false)
                .getSubMatrix(free, free)
                .getData());
    }

    private void solve(double radius) {
        int[] free = free();
        if (free.length == 0) {
            return;
        }
        IntStream.of(free).forEach(axis -> target[axis] = from.point()[axis]);
        double[] spent = Matrices.times(from.information(), MathArrays.ebeSubtract(target, from.point()));
        double[] score = IntStream.of(free)
                .mapToDouble(axis -> from.score()[axis] - spent[axis])
                .toArray();
        SingularValueDecomposition modes = modes(free);
        damping = 1e-6 + 1e-14 * modes.getNorm();
        double[] step = damped(modes, score);
        while (MathArrays.safeNorm(step) > radius) {
            damping *= 2;
            step = damped(modes, score);
        }
        for (int i = 0; i < free.length; i++) {
            target[free[i]] += step[i] * CLEARANCE;
        }
    }

    private double[] damped(SingularValueDecomposition modes, double[] vector) {
        double[] parts = modes.getVT().operate(vector);
        double[] values = modes.getSingularValues();
        Arrays.setAll(parts, mode -> parts[mode] / (values[mode] + damping));
        return modes.getV().operate(parts);
    }

    /** Holds the axis that leaves its range first on that edge, if any leaves. */
    private boolean holdFirstToLeave() {
        Optional<Integer> first = IntStream.of(free())
                .filter(axis -> space.axis(axis).clamp(target[axis]) != target[axis])
                .boxed()
                .min(Comparator.comparingDouble(axis -> (space.axis(axis).clamp(target[axis]) - from.point()[axis])
                        / (target[axis] - from.point()[axis])));
        first.ifPresent(axis -> {
            held[axis] = true;
            target[axis] = space.axis(axis).clamp(target[axis]);
        });
        return first.isPresent();
    }

    /** Takes the wall for a plane, finds it along each axis, and moves back onto it at the least cost in deviance. */
    private void slideAlongWall() {
        int[] free = free();
        double[] normal =
                IntStream.of(free).mapToDouble(this::inverseDistanceToWall).toArray();
        if (MathArrays.safeNorm(normal) > 0) {
            double[] way = damped(modes(free), normal);
            double length = CLEARANCE / Matrices.dot(normal, way);
            for (int i = 0; i < free.length; i++) {
                target[free[i]] = space.axis(free[i]).clamp(target[free[i]] + length * way[i]);
            }
        }
        target = space.lastPhysical(from.point(), target);
    }

    private double inverseDistanceToWall(int axis) {
        return space.physicalAlong(target, axis)
                .mapToDouble(wall -> 1 / (wall[axis] - target[axis]))
                .findFirst()
                .orElse(0);
    }
}
