package io.qsense.control.internal;

import io.qsense.control.StopReason;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.ConvergedRun;
import io.qsense.dynamics.internal.Convergence;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.dynamics.internal.Resolution;
import io.qsense.model.Pulse;
import io.qsense.model.internal.Eigensystem;
import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Advances one start on the problem that a {@link Plan} states. Whatever it holds beside the {@link Start} is recomputed
 * from that bit for bit. So a resumed run equals an unbroken one, and a workspace may be closed between iterations.
 */
abstract class Workspace implements AutoCloseable {
    /** An optimiser will exploit any error in its model, so the objective must agree with a finer one this well. */
    private static final double OBJECTIVE_AGREEMENT = 1e-3;

    private static final double OVERSHOOT = 1e-3;
    private static final int MOST_EXTRA_LEVELS = 4;

    final Plan plan;
    final Start start;
    private final Supplier<Formulation> formulation;
    private final Functional functional;
    private @Nullable Propagator propagator;
    private boolean prepared;

    Workspace(Plan plan, Start start, Supplier<Formulation> formulation) {
        this.formulation = formulation;
        this.plan = plan;
        this.start = start;
        functional = plan.functional();
    }

    /** The position that stands for these amplitudes, as far as the limits allow. */
    abstract double[] position(double[] amplitudes);

    abstract Pulse pulse(double[] position);

    /** Evaluates the start's position, readies the next iteration from it, and returns the objective. */
    abstract double prepare();

    /** One iteration, which adds a row to the history or sets a stop reason, or both. */
    abstract void iterate();

    /** Where training runs. */
    String ranOn() {
        return propagator().ranOn();
    }

    /** Gives a new start its resolution and the first row of its history. */
    final void begin() {
        if (start.history.isEmpty()) {
            confirmResolution();
            double value = prepare();
            start.record(value, value, 0);
        } else {
            prepare();
        }
        prepared = true;
    }

    /** One round. At a milestone or an optimum it also checks that the model is still fine enough. */
    final void advance(boolean milestone) {
        if (!prepared) {
            prepare();
        }
        iterate();
        start.rounds++;
        boolean atOptimum = start.stopReason == StopReason.CONVERGED || start.stopReason == StopReason.STALLED;
        if ((atOptimum || (milestone && start.isRunning())) && confirmResolution()) {
            // Values from the coarser model are not comparable with those to come, and its optimum may be false.
            double[] position = start.position;
            start.position = start.bestPosition;
            start.bestValue = prepare();
            start.position = position;
            prepare();
            start.stopReason = null;
        }
        prepared = true;
    }

    /** The objective of the best pulse, to the solver's own tolerance. */
    final double convergedBestValue() {
        return score(plan.solver()
                        .solve(plan.members(), pulse(start.bestPosition))
                        .probeStates())
                .value();
    }

    final Propagator propagator() {
        if (propagator == null) {
            propagator = formulation.get().open(Resolution.of(start.level));
        }
        return propagator;
    }

    /** Raises the resolution to what the present pulse needs, and says whether it had to. */
    private boolean confirmResolution() {
        Pulse pulse = pulse(start.position);
        Convergence convergence = new Convergence(plan.trainingSolver(), pulse, 1);
        ConvergedRun run = convergence.run(plan.members(), start.level);
        for (int extra = 0; extra < MOST_EXTRA_LEVELS && !objectivesAgree(run); extra++) {
            run = convergence.run(plan.members(), run.level() + 1);
        }
        boolean raised = run.level() > start.level;
        if (raised) {
            start.level = run.level();
            close();
        }
        return raised;
    }

    final Functional.Score score(List<ProbeState> states) {
        return functional.score(states);
    }

    static boolean arePhysical(List<ProbeState> states) {
        return states.stream().allMatch(Workspace::isPhysical);
    }

    /** No level of ρ is negative, but for the error of a coarse model. */
    private static boolean isPhysical(ProbeState state) {
        double[] bloch = state.bloch();
        double length = MathArrays.safeNorm(bloch);
        return Double.isFinite(length + MathArrays.safeNorm(state.blochDerivative(0)))
                && (bloch.length == 3
                        ? length <= 1 + OVERSHOOT
                        : Eigensystem.of(state.rho()).least() >= -OVERSHOOT / 2);
    }

    private boolean objectivesAgree(ConvergedRun run) {
        double fine = score(run.paths().finalStates()).value();
        return Math.abs(score(run.coarsePaths().finalStates()).value() - fine) <= OBJECTIVE_AGREEMENT * Math.abs(fine);
    }

    @Override
    public final void close() {
        prepared = false;
        if (propagator != null) {
            propagator.close();
            propagator = null;
        }
    }
}
