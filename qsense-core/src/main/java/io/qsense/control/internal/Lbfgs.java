package io.qsense.control.internal;

import io.qsense.control.Iteration;
import io.qsense.control.Objective;
import io.qsense.control.StopReason;
import io.qsense.dynamics.internal.TooStiffException;
import io.qsense.model.Pulse;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * L-BFGS ascent in the box [−1, 1]. Variables that press against the box are held, the two-loop recursion runs on the
 * rest, and the line search backtracks along the projected path. Hipparchus has no bounded quasi-Newton method.
 */
final class Lbfgs extends Optimizer {
    private static final int REMEMBERED_STEPS = 16;
    private static final int MOST_BACKTRACKS = 12;
    private static final double FIRST_STEP = 0.1;
    private static final double SUFFICIENT_RISE = 1e-4;

    /** A gain below this share of the objective over {@link #CONVERGENCE_SPAN} iterations is convergence. */
    private static final double CONVERGED = 1e-5;

    private static final int CONVERGENCE_SPAN = 20;

    private final Shaper shaper;
    private double value;
    private double[] gradient = {};

    Lbfgs(Plan plan, Start start) {
        super(plan, start);
        shaper = new Shaper(plan);
    }

    @Override
    double[] position(double[] amplitudes) {
        return Arrays.stream(amplitudes)
                .map(amplitude -> clip(amplitude / plan.amplitude()))
                .toArray();
    }

    @Override
    Pulse pulse(double[] position) {
        return plan.pulse(shaper.amplitudes(position));
    }

    @Override
    double prepare() {
        evaluate(start.position);
        return value;
    }

    @Override
    void iterate() {
        double[] position = start.position;
        double[] free = IntStream.range(0, position.length)
                .mapToDouble(i -> Math.signum(gradient[i]) * position[i] < 1 ? 1 : 0)
                .toArray();
        if (start.iterationsDone() == 0 && isFlat(gradient, STATIONARY)) {
            start.stopReason = StopReason.STATIONARY;
        } else if (isFlat(masked(gradient, free), CONVERGED)) {
            start.stopReason = StopReason.CONVERGED;
        } else if (!searchAlong(direction(free))) {
            start.steps.clear();
            start.gradientDrops.clear();
            if (!searchAlong(direction(free))) {
                start.stopReason = StopReason.STALLED;
            }
        }
    }

    private boolean isFlat(double[] slope, double share) {
        return Arrays.stream(slope).map(Math::abs).sum() <= share * Math.abs(value);
    }

    private double[] direction(double[] free) {
        double[] direction = masked(gradient, free);
        double scale =
                FIRST_STEP / Arrays.stream(direction).map(Math::abs).max().orElseThrow();
        Deque<Runnable> secondLoop = new ArrayDeque<>();
        for (int k = start.steps.size() - 1; k >= 0; k--) {
            double[] step = masked(start.steps.get(k), free);
            double[] drop = masked(start.gradientDrops.get(k), free);
            double curvature = dot(step, drop);
            if (curvature > 1e-8 * Math.sqrt(dot(step, step) * dot(drop, drop))) {
                scale = secondLoop.isEmpty() ? curvature / dot(drop, drop) : scale;
                double alpha = dot(step, direction) / curvature;
                addTo(direction, -alpha, drop);
                secondLoop.push(() -> addTo(direction, alpha - dot(drop, direction) / curvature, step));
            }
        }
        MathArrays.scaleInPlace(scale, direction);
        secondLoop.forEach(Runnable::run);
        return direction;
    }

    private boolean searchAlong(double[] direction) {
        double before = value;
        double[] oldGradient = gradient;
        double length =
                Math.min(1, 1 / Arrays.stream(direction).map(Math::abs).max().orElseThrow());
        for (int attempt = 0; attempt < MOST_BACKTRACKS && Double.isFinite(length); attempt++, length *= 0.35) {
            double[] trial = start.position.clone();
            addTo(trial, length, direction);
            Arrays.setAll(trial, i -> clip(trial[i]));
            double[] step = difference(trial, start.position);
            double predicted = dot(oldGradient, step);
            if (predicted > 0 && isAffordable(trial) && value >= before + SUFFICIENT_RISE * predicted) {
                accept(trial, step, difference(oldGradient, gradient), before);
                return true;
            }
        }
        value = before;
        gradient = oldGradient;
        return false;
    }

    private void accept(double[] position, double[] step, double[] gradientDrop, double before) {
        start.steps.add(step);
        start.gradientDrops.add(gradientDrop);
        if (start.steps.size() > REMEMBERED_STEPS) {
            start.steps.remove(0);
            start.gradientDrops.remove(0);
        }
        start.position = position;
        start.record(value, value, before - value);
        int done = start.iterationsDone();
        if (done >= CONVERGENCE_SPAN
                && -start.history.subList(done + 1 - CONVERGENCE_SPAN, done + 1).stream()
                                .mapToDouble(Iteration::change)
                                .sum()
                        <= CONVERGED * Math.abs(value)) {
            start.stopReason = StopReason.CONVERGED;
        }
    }

    /** Evaluates a trial point, unless its amplitudes make it too stiff. */
    private boolean isAffordable(double[] position) {
        try {
            evaluate(position);
            return true;
        } catch (TooStiffException tooStiff) {
            return false;
        }
    }

    private void evaluate(double[] position) {
        gradient = shaper.pullBack(propagator().gradient(pulse(position), states -> {
            Objective.Score score = score(states);
            value = arePhysical(states) ? score.value() : Double.NaN;
            return score.gradient();
        }));
    }

    private static double clip(double variable) {
        return Math.max(-1, Math.min(1, variable));
    }

    private static double[] masked(double[] vector, double[] mask) {
        return MathArrays.ebeMultiply(vector, mask);
    }

    private static double[] difference(double[] a, double[] b) {
        return MathArrays.ebeSubtract(a, b);
    }

    private static void addTo(double[] target, double factor, double[] vector) {
        Arrays.setAll(target, i -> target[i] + factor * vector[i]);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
