package io.qsense.control.internal.lbfgs;

import io.qsense.control.internal.lbfgs.BoundedFunction.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * The workspace of limited-memory BFGS ascent in a box: Nocedal, Math. Comp. 35, 773 (1980), and Nocedal and Wright,
 * Numerical Optimization (2006), Algorithms 7.4 and 7.5. Variables that press against the box are held, and the line
 * search backtracks along the projected path, as in Bertsekas, SIAM J. Control Optim. 20, 221 (1982). Hipparchus has no
 * bounded quasi-Newton method.
 */
public final class Lbfgs {
    /** Convergence is judged on the gains of this many iterations. */
    public static final int CONVERGENCE_SPAN = 20;

    private static final int REMEMBERED_STEPS = 16;
    private static final int MOST_BACKTRACKS = 12;
    private static final double BACKTRACK = 0.35;
    private static final double FIRST_STEP = 0.1;

    /** Armijo's constant. */
    private static final double SUFFICIENT_RISE = 1e-4;

    /** The least cosine between a step and its gradient drop at which the pair still says something of the curvature. */
    private static final double LEAST_COSINE = 1e-8;

    // Shares of the function's value.
    private static final double STATIONARY = 1e-11;
    private static final double CONVERGED = 1e-5;

    /** Why no further iteration will help. */
    public enum Stop {
        /** The gradient vanishes at the very first point. */
        STATIONARY,
        CONVERGED,
        /** No step along the gradient rises. */
        STALLED
    }

    /**
     * All that passes from one iteration to the next. A workspace made from it goes on bit for bit. No array in it is
     * ever changed.
     *
     * @param steps Nocedal's s, oldest first
     * @param gradientDrops Nocedal's y: how much each of those steps lowered the gradient
     * @param gains the rise of the value in each of the latest {@link #CONVERGENCE_SPAN} iterations, oldest first
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record State(double[] position, List<double[]> steps, List<double[]> gradientDrops, List<Double> gains) {
        public State {
            steps = List.copyOf(steps);
            gradientDrops = List.copyOf(gradientDrops);
            gains = List.copyOf(gains);
        }

        /** Before the first iteration, at the point of the box nearest to {@code guess}. */
        public static State at(double[] guess) {
            return new State(projected(guess), List.of(), List.of(), List.of());
        }
    }

    /** Where a run ended; without a {@code stop}, at its iteration limit. */
    public record Result(State state, double value, int iterations, Optional<Stop> stop) {}

    /** One correction pair on the free variables, with s·y. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Correction(double[] step, double[] drop, double curvature) {}

    private final BoundedFunction function;
    private State state;
    private Sample here;

    /** Evaluates the function once, at the state's position. */
    public Lbfgs(BoundedFunction function, State state) {
        this(function, state, function.at(state.position()));
    }

    /** For a caller that has {@code here}, the sample at the state's position. */
    public Lbfgs(BoundedFunction function, State state, Sample here) {
        this.function = function;
        this.state = state;
        this.here = here;
    }

    public static Result maximize(BoundedFunction function, State from, int mostIterations) {
        Lbfgs ascent = new Lbfgs(function, from);
        Optional<Stop> stop = Optional.empty();
        int iterations = 0;
        for (; iterations < mostIterations && stop.isEmpty(); iterations++) {
            stop = ascent.iterate();
        }
        return new Result(ascent.state(), ascent.value(), iterations, stop);
    }

    public State state() {
        return state;
    }

    /** At the state's position. It never falls. */
    public double value() {
        return here.value();
    }

    /** Takes one step uphill if there is one, and says whether to stop. */
    public Optional<Stop> iterate() {
        if (here.gradient().length != state.position().length) {
            return Optional.of(Stop.STALLED);
        }
        double[] free = freeVariables();
        if (state.gains().isEmpty() && isFlat(here.gradient(), STATIONARY)) {
            return Optional.of(Stop.STATIONARY);
        }
        if (isFlat(MathArrays.ebeMultiply(here.gradient(), free), CONVERGED)) {
            return Optional.of(Stop.CONVERGED);
        }
        if (!searchAlong(direction(free))) {
            state = new State(state.position(), List.of(), List.of(), state.gains());
            if (!searchAlong(direction(free))) {
                return Optional.of(Stop.STALLED);
            }
        }
        double gained = state.gains().stream().mapToDouble(Double::doubleValue).sum();
        return state.gains().size() >= CONVERGENCE_SPAN && gained <= CONVERGED * Math.abs(value())
                ? Optional.of(Stop.CONVERGED)
                : Optional.empty();
    }

    /** 0 for a variable that the gradient presses against its bound, and 1 for any other. */
    private double[] freeVariables() {
        return IntStream.range(0, state.position().length)
                .mapToDouble(i -> Math.signum(here.gradient()[i]) * state.position()[i] < 1 ? 1 : 0)
                .toArray();
    }

    private boolean isFlat(double[] gradient, double share) {
        return Arrays.stream(gradient).map(Math::abs).sum() <= share * Math.abs(value());
    }

    /** The two-loop recursion, Algorithm 7.4, with the initial scale of Eq. 7.20. */
    private double[] direction(double[] free) {
        List<Correction> corrections = corrections(free);
        double[] direction = MathArrays.ebeMultiply(here.gradient(), free);
        double scale = FIRST_STEP / largest(direction);
        double[] alpha = new double[corrections.size()];
        for (int k = alpha.length - 1; k >= 0; k--) {
            Correction pair = corrections.get(k);
            alpha[k] = dot(pair.step(), direction) / pair.curvature();
            addTo(direction, -alpha[k], pair.drop());
        }
        if (!corrections.isEmpty()) {
            Correction latest = corrections.get(alpha.length - 1);
            scale = latest.curvature() / dot(latest.drop(), latest.drop());
        }
        MathArrays.scaleInPlace(scale, direction);
        for (int k = 0; k < alpha.length; k++) {
            Correction pair = corrections.get(k);
            double beta = dot(pair.drop(), direction) / pair.curvature();
            addTo(direction, alpha[k] - beta, pair.step());
        }
        return direction;
    }

    /** The remembered pairs that meet the curvature condition, Eq. 6.7, on the free variables. */
    private List<Correction> corrections(double[] free) {
        List<Correction> corrections = new ArrayList<>();
        for (int k = 0; k < state.steps().size(); k++) {
            double[] step = MathArrays.ebeMultiply(state.steps().get(k), free);
            double[] drop = MathArrays.ebeMultiply(state.gradientDrops().get(k), free);
            double curvature = dot(step, drop);
            if (curvature > LEAST_COSINE * Math.sqrt(dot(step, step) * dot(drop, drop))) {
                corrections.add(new Correction(step, drop, curvature));
            }
        }
        return corrections;
    }

    /** Backtracking, Algorithm 3.1. Moves to the first point that rises enough, and says whether there was one. */
    private boolean searchAlong(double[] direction) {
        double length = Math.min(1, 1 / largest(direction));
        for (int attempt = 0; attempt < MOST_BACKTRACKS && Double.isFinite(length); attempt++, length *= BACKTRACK) {
            double[] unbounded = state.position().clone();
            addTo(unbounded, length, direction);
            double[] trial = projected(unbounded);
            double[] step = MathArrays.ebeSubtract(trial, state.position());
            double predicted = dot(here.gradient(), step);
            Sample there = predicted > 0 ? function.at(trial) : Sample.UNDEFINED;
            if (there.value() >= value() + SUFFICIENT_RISE * predicted) {
                double[] drop = MathArrays.ebeSubtract(here.gradient(), there.gradient());
                state = new State(
                        trial,
                        latest(state.steps(), step, REMEMBERED_STEPS),
                        latest(state.gradientDrops(), drop, REMEMBERED_STEPS),
                        latest(state.gains(), there.value() - value(), CONVERGENCE_SPAN));
                here = there;
                return true;
            }
        }
        return false;
    }

    private static <T> List<T> latest(List<T> earlier, T newest, int most) {
        return Stream.concat(earlier.stream(), Stream.of(newest))
                .skip(Math.max(0, earlier.size() + 1 - most))
                .toList();
    }

    private static double[] projected(double[] point) {
        return Arrays.stream(point).map(x -> Math.max(-1, Math.min(1, x))).toArray();
    }

    private static double largest(double[] vector) {
        return Arrays.stream(vector).map(Math::abs).max().orElseThrow();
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
