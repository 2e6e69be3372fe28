package io.qsense.control.internal;

import io.qsense.control.StopReason;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.Engines;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.dynamics.internal.TooStiffException;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Ensemble Krotov: Δc(t) = S(t)/(2λ) · δF/δc(t), segment by segment, with the Blackman window as S (supplement Eq. 10).
 * This is the first-order update of Reich, Ndong and Koch, J. Chem. Phys. 136, 104103 (2012). A declared λ stays fixed.
 * Otherwise it adapts, and an uphill step is taken back.
 */
final class Krotov extends Workspace {
    private static final int UPHILL_STEPS_TO_STOP = 5;
    private static final int REJECTED_STEPS_TO_STOP = 20;
    private static final double FIRST_STEP_IN_AMPLITUDES = 0.02;

    // Shares of the objective that the gradient could still change.
    private static final double STATIONARY = 1e-11;
    private static final double CONVERGED = 1e-5;

    private final double[] shape;
    private final double[] limit;
    private final boolean adaptive;
    private Functional.Score current = new Functional.Score(Double.NaN, List.of());

    /** The update of one sweep, with the sums that it leaves behind. */
    private final class Step implements Propagator.Update {
        private final double lambda;
        private double runningCost;
        private double steepest;

        /** ∫ S |δF/δc| dt over the amplitudes that the bound leaves free. */
        private double freeSlope;

        Step(double lambda) {
            this.lambda = lambda;
        }

        @Override
        public void apply(int segment, double[] slope, double[] amplitudes) {
            for (int control = 0; control < slope.length; control++) {
                double push = shape[segment] * slope[control];
                double before = amplitudes[control];
                double after = Math.max(-limit[segment], Math.min(limit[segment], before + push / (2 * lambda)));
                amplitudes[control] = after;
                if (after != before) {
                    runningCost += lambda / shape[segment] * (after - before) * (after - before) * plan.segmentLength();
                }
                steepest = Math.max(steepest, Math.abs(push));
                freeSlope += Math.signum(push) * before < limit[segment] ? Math.abs(push) * plan.segmentLength() : 0;
            }
        }
    }

    Krotov(Plan plan, Start start, Supplier<Formulation> formulation) {
        super(plan, start, formulation);
        shape = IntStream.range(0, plan.segments())
                .mapToDouble(
                        segment -> Windows.blackman(plan.middleOf(segment), plan.duration()) * plan.envelope(segment))
                .toArray();
        limit = IntStream.range(0, plan.segments())
                .mapToDouble(segment -> plan.envelope(segment) == 0 ? 0 : plan.envelope(segment) * plan.bound())
                .toArray();
        adaptive = plan.training().lambda().isEmpty();
    }

    @Override
    double[] position(double[] amplitudes) {
        return IntStream.range(0, amplitudes.length)
                .mapToDouble(i -> plan.envelope(i / plan.controls())
                        * Math.max(-plan.bound(), Math.min(plan.bound(), amplitudes[i])))
                .toArray();
    }

    @Override
    Pulse pulse(double[] position) {
        return plan.pulse(position);
    }

    @Override
    String ranOn() {
        return Engines.cpuName(plan.solver().backend());
    }

    @Override
    double prepare() {
        current = score(propagator().refresh(pulse(start.position)));
        return current.value();
    }

    @Override
    void iterate() {
        if (start.lambda == 0) {
            start.lambda = plan.training().lambda().orElseGet(this::firstLambda);
        }
        Step step = new Step(start.lambda);
        Propagator.Sweep sweep;
        List<ProbeState> refreshed;
        try {
            sweep = propagator().sweep(current.gradient(), step);
            refreshed = propagator().refresh(sweep.pulse());
        } catch (TooStiffException | InvalidInputException runaway) {
            // The step was so large that the amplitudes overflowed or became too stiff to follow.
            takeBack(Double.NaN, Double.NaN);
            return;
        }
        double before = current.value();
        double frozen =
                arePhysical(sweep.finalStates()) ? score(sweep.finalStates()).value() : Double.NaN;
        double change = before - frozen + step.runningCost;
        if (start.iterationsDone() == 0
                && step.steepest * plan.duration() * plan.amplitude() <= STATIONARY * Math.abs(before)) {
            start.stopReason = StopReason.STATIONARY;
        } else if (change <= 0) {
            accept(sweep.pulse(), refreshed, frozen, change, step);
        } else if (adaptive || Double.isNaN(change) || !arePhysical(refreshed)) {
            takeBack(frozen, change);
        } else {
            moveTo(sweep.pulse(), refreshed, frozen, change);
            if (++start.uphillInARow >= UPHILL_STEPS_TO_STOP) {
                start.stopReason = StopReason.UPHILL;
            }
        }
    }

    private void accept(Pulse pulse, List<ProbeState> refreshed, double frozen, double change, Step step) {
        if (!arePhysical(refreshed)) {
            throw new UntrustedResultException(
                    "the state leaves the Bloch ball in iteration " + (start.iterationsDone() + 1)
                            + " of training, so its QFI means nothing. Use the exact dynamics, a larger lambda or fewer iterations");
        }
        moveTo(pulse, refreshed, frozen, change);
        start.uphillInARow = 0;
        if (adaptive) {
            start.lambda /= 1.1;
        }
        if (step.freeSlope * plan.amplitude() <= CONVERGED * Math.abs(current.value())) {
            start.stopReason = StopReason.CONVERGED;
        }
    }

    private void moveTo(Pulse pulse, List<ProbeState> refreshed, double frozen, double change) {
        current = score(refreshed);
        start.position = pulse.amplitudes();
        start.record(frozen, current.value(), change);
    }

    private void takeBack(double frozen, double change) {
        start.record(frozen, prepare(), change);
        start.lambda *= 2;
        if (!adaptive) {
            start.stopReason = StopReason.UPHILL;
        } else if (++start.uphillInARow >= REJECTED_STEPS_TO_STOP) {
            start.stopReason = StopReason.STALLED;
        }
    }

    /** Measures the slope with a sweep that changes nothing. */
    private double firstLambda() {
        Step idle = new Step(Double.POSITIVE_INFINITY);
        propagator().sweep(current.gradient(), idle);
        prepare();
        return Math.max(Double.MIN_NORMAL, idle.steepest / (2 * FIRST_STEP_IN_AMPLITUDES * plan.amplitude()));
    }
}
