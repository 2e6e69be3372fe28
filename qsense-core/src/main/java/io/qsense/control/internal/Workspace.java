package io.qsense.control.internal;

import io.qsense.control.Objective;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.internal.ConvergedRun;
import io.qsense.dynamics.internal.Convergence;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.dynamics.internal.Resolution;
import io.qsense.model.Pulse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Advances one start. Whatever it holds beside the {@link Start} is recomputed from that bit for bit, which is what
 * makes a resumed run equal an unbroken one.
 */
abstract class Workspace implements AutoCloseable {
    /** A gradient that could not change the objective by this share of it is zero. */
    static final double STATIONARY = 1e-11;

    /** An optimiser will exploit any error in its model, so the objective must agree with a finer one this well. */
    private static final double OBJECTIVE_AGREEMENT = 1e-3;

    private static final int MOST_EXTRA_LEVELS = 4;

    final Plan plan;
    final Start start;
    private @Nullable Propagator propagator;

    Workspace(Plan plan, Start start) {
        this.plan = plan;
        this.start = start;
    }

    /** The position that stands for these amplitudes, as far as the limits allow. */
    abstract double[] position(double[] amplitudes);

    abstract Pulse pulse(double[] position);

    /** Evaluates the start's position, readies the next iteration from it, and returns the objective. */
    abstract double prepare();

    /** One iteration, which adds a row to the history or sets a stop reason, or both. */
    abstract void iterate();

    final Propagator propagator() {
        if (propagator == null) {
            propagator = Propagator.open(plan.trainingSolver(), plan.ensemble(), Resolution.of(start.level));
        }
        return propagator;
    }

    /** Raises the resolution to what the present pulse needs, and says whether it had to. */
    final boolean confirmResolution() {
        Pulse pulse = pulse(start.position);
        Convergence convergence = new Convergence(plan.trainingSolver(), pulse, 1);
        ConvergedRun run = convergence.run(plan.ensemble(), start.level);
        for (int extra = 0; extra < MOST_EXTRA_LEVELS && !objectivesAgree(run); extra++) {
            run = convergence.run(plan.ensemble(), run.level() + 1);
        }
        boolean raised = run.level() > start.level;
        if (raised) {
            start.level = run.level();
            close();
        }
        return raised;
    }

    final Objective.Score score(List<SensedState> states) {
        return plan.training().objective().score(states);
    }

    static boolean arePhysical(List<SensedState> states) {
        return states.stream()
                .allMatch(state -> state.bloch().norm() <= 1 + 1e-3
                        && Double.isFinite(state.derivative().norm()));
    }

    private boolean objectivesAgree(ConvergedRun run) {
        double fine = score(run.paths().finalStates()).value();
        return Math.abs(score(run.coarsePaths().finalStates()).value() - fine) <= OBJECTIVE_AGREEMENT * Math.abs(fine);
    }

    @Override
    public final void close() {
        if (propagator != null) {
            propagator.close();
            propagator = null;
        }
    }
}
