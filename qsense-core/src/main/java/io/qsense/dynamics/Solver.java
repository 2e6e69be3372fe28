package io.qsense.dynamics;

import io.qsense.dynamics.internal.Convergence;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.Series;
import io.qsense.internal.support.Text;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;

/** Propagates an ensemble. It refines its step and depth until two resolutions agree, or else gives no result. */
public final class Solver {
    private static final double DEFAULT_TOLERANCE = 1e-7;

    private final Dynamics dynamics;
    private final Backend backend;
    private final double tolerance;
    private final double differenceStep;

    private Solver(Dynamics dynamics, Backend backend, double tolerance, double differenceStep) {
        this.dynamics = dynamics;
        this.backend = backend;
        this.tolerance = tolerance;
        this.differenceStep = differenceStep;
    }

    /** On the automatic backend, to 1e-7, with exact derivatives. */
    public static Solver of(Dynamics dynamics) {
        return new Solver(dynamics, Backend.of(Backend.Kind.AUTO), DEFAULT_TOLERANCE, 0);
    }

    public Solver withBackend(Backend other) {
        return new Solver(dynamics, other, tolerance, differenceStep);
    }

    /** The agreement to reach: absolute for Bloch vectors, and relative for large derivatives. */
    public Solver withTolerance(double other) {
        if (!(other >= 1e-12 && other <= 0.1)) {
            throw new InvalidInputException(Text.format("tolerance is %s; give a value from 1e-12 to 0.1", other));
        }
        return new Solver(dynamics, backend, other, differenceStep);
    }

    /** Takes derivatives as (r(θ + step) − r(θ)) / step, as the paper does with 1e-4. A step of 0 means exactly. */
    public Solver withForwardDifference(double step) {
        if (!(step >= 0 && Double.isFinite(step))) {
            throw new InvalidInputException(Text.format("the difference step is %s; give 0 or more", step));
        }
        return new Solver(dynamics, backend, tolerance, step);
    }

    /**
     * Runs the pulse on every member.
     *
     * @throws UntrustedResultException if it does not converge, or a state leaves the Bloch ball on the way
     */
    public Solution solve(Ensemble ensemble, Pulse pulse) {
        return trace(ensemble, pulse, 1);
    }

    /** Like {@link #solve}, and keeps the states at {@code intervals + 1} evenly spaced times. */
    public Solution trace(Ensemble ensemble, Pulse pulse, int intervals) {
        return trace(Population.of(ensemble), pulse, intervals);
    }

    /**
     * Runs the pulse on every member of a general model. Where a spectrum must be fitted by exponentials, the agreement
     * is 200 times the tolerance.
     */
    public Solution solve(Population population, Pulse pulse) {
        return trace(population, pulse, 1);
    }

    /** Plays a sequence on every member, by the closed form where that is exact. */
    public Solution solve(Population population, Sequence sequence) {
        return trace(population, sequence, sequence.duration());
    }

    /** Plays a sequence at each of these rising durations in place of its own. There is a sample for each. */
    public Solution trace(Population population, Sequence sequence, double... durations) {
        return new Solution(new Series(this, population.model(), sequence, durations).run(population));
    }

    /** Keeps the states at {@code intervals + 1} evenly spaced times. */
    public Solution trace(Population population, Pulse pulse, int intervals) {
        if (intervals < 1) {
            throw new InvalidInputException("intervals is " + intervals + "; give 1 or more");
        }
        return new Solution(new Convergence(this, pulse, intervals).run(population, 0));
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    public Backend backend() {
        return backend;
    }

    public double tolerance() {
        return tolerance;
    }

    /** 0 for exact derivatives. */
    public double differenceStep() {
        return differenceStep;
    }

    /** The same, for work that needs only a few digits. A spectrum that is fitted by exponentials needs more of them. */
    public Solver roughFor(Model model) {
        return withTolerance(Math.max(tolerance(), Formulation.hasContinuum(model) ? 2e-5 : 1e-3));
    }
}
