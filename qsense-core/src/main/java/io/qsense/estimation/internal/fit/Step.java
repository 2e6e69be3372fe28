package io.qsense.estimation.internal.fit;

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
    private static final int BISECTIONS = 40;

    /** Carries a step that aims at an edge or a wall past it, so that rounding does not decide on which side it ends. */
    private static final double CLEARANCE = 1 + 1e-6;

    private final Coordinates coordinates;
    private final Expansion from;
    private final boolean[] held;
    private double[] target;
    private double damping;

    private Step(Coordinates coordinates, Expansion from, int fixedAxis) {
        this.coordinates = coordinates;
        this.from = from;
        this.target = from.point();
        this.held = new boolean[target.length];
        for (int axis = 0; axis < held.length; axis++) {
            held[axis] = axis == fixedAxis
                    || (from.score[axis] > 0
                            ? target[axis] >= coordinates.upper(axis)
                            : target[axis] <= coordinates.lower(axis));
        }
    }

    /** The point to try next. {@code fixedAxis} does not move; it is −1 if all may. */
    static double[] from(Coordinates coordinates, Expansion from, int fixedAxis, double radius) {
        Step step = new Step(coordinates, from, fixedAxis);
        do {
            step.solve(radius);
        } while (step.holdFirstToLeave());
        if (!coordinates.isPhysical(step.target)) {
            step.slideAlongWall();
        }
        return step.target;
    }

    /** The last physical point on the straight way from a physical one to another. */
    static double[] lastPhysical(Coordinates coordinates, double[] inside, double[] outside) {
        if (coordinates.isPhysical(outside)) {
            return outside;
        }
        double[] good = inside;
        double[] bad = outside;
        for (int i = 0; i < BISECTIONS; i++) {
            double[] middle = MathArrays.scale(0.5, MathArrays.ebeAdd(good, bad));
            if (coordinates.isPhysical(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        return good;
    }

    private int[] free() {
        return IntStream.range(0, held.length).filter(axis -> !held[axis]).toArray();
    }

    private SingularValueDecomposition modes(int[] free) {
        return Matrices.decompose(new Array2DRowRealMatrix(from.information, false)
                .getSubMatrix(free, free)
                .getData());
    }

    private void solve(double radius) {
        int[] free = free();
        if (free.length == 0) {
            return;
        }
        IntStream.of(free).forEach(axis -> target[axis] = from.point[axis]);
        double[] spent = Matrices.times(from.information, MathArrays.ebeSubtract(target, from.point));
        double[] score = IntStream.of(free)
                .mapToDouble(axis -> from.score[axis] - spent[axis])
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
                .filter(axis -> coordinates.clamp(axis, target[axis]) != target[axis])
                .boxed()
                .min(Comparator.comparingDouble(axis -> (coordinates.clamp(axis, target[axis]) - from.point[axis])
                        / (target[axis] - from.point[axis])));
        first.ifPresent(axis -> {
            held[axis] = true;
            target[axis] = coordinates.clamp(axis, target[axis]);
        });
        return first.isPresent();
    }

    /** Takes the wall for a plane, finds it along each axis, and moves back onto it at the least cost in misfit. */
    private void slideAlongWall() {
        int[] free = free();
        double[] normal =
                IntStream.of(free).mapToDouble(this::inverseDistanceToWall).toArray();
        if (MathArrays.safeNorm(normal) > 0) {
            double[] way = damped(modes(free), normal);
            double length = CLEARANCE / Matrices.dot(normal, way);
            for (int i = 0; i < free.length; i++) {
                target[free[i]] = coordinates.clamp(free[i], target[free[i]] + length * way[i]);
            }
        }
        target = lastPhysical(coordinates, from.point, target);
    }

    private double inverseDistanceToWall(int axis) {
        for (double end : new double[] {coordinates.lower(axis), coordinates.upper(axis)}) {
            double[] far = target.clone();
            far[axis] = end;
            if (coordinates.isPhysical(far)) {
                return 1 / (lastPhysical(coordinates, far, target)[axis] - target[axis]);
            }
        }
        return 0;
    }
}
