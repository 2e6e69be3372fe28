package io.qsense.design.internal;

import io.qsense.design.Budget;
import io.qsense.design.Design;
import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Cost;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Eigensystem;
import io.qsense.model.internal.Point;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A design with every default resolved.
 *
 * @param frequency the fastest rate at which anything happens to the undriven probe
 * @param rabiFrequency that of the strongest control at an amplitude of 1; 0 if there is no control
 */
public record Problem(
        Solver solver, Model model, Design design, Belief belief, double frequency, double rabiFrequency) {
    private static final double RABI_IN_FREQUENCIES = 4;

    private static final int DRAWS_FOR_RATES = 16;

    public static Problem of(Solver solver, Model model, Design design, Belief belief) {
        double frequency = belief.draw(DRAWS_FOR_RATES, Streams.SCREENING).stream()
                .mapToDouble(values -> new Cost(model, values, design.duration()).fastestRate())
                .max()
                .orElseThrow();
        Point center = new Point(model, model.center());
        double rabiFrequency = model.controls().stream()
                .mapToDouble(control -> Eigensystem.of(center.of(control)).spread())
                .max()
                .orElse(0);
        return new Problem(solver, model, design, belief, frequency, rabiFrequency);
    }

    /** Refuses a design that no search could serve. */
    public static void requireValid(Solver solver, Model model, Design design) {
        long ranges = model.parameters().stream()
                .filter(each -> each.prior() != Parameter.Prior.GAUSSIAN)
                .count();
        int free = model.measurement().outcomes().size() - 1;
        require(
                model.parameters().stream().anyMatch(Parameter::wanted),
                "no parameter is wanted, so there is nothing to design for; give one a range with from and to");
        for (Parameter each : model.parameters()) {
            require(each.range().width() > 0, "the range of %s is empty; widen it, or make it a constant", each);
        }
        require(solver.dynamics() == Dynamics.EXACT, "a design needs the exact dynamics; choose them");
        require(
                design.maxExperiments()
                        .map(most -> (long) most * free >= ranges)
                        .orElse(true),
                "%s parameters with ranges need at least %s experiments; raise maxExperiments",
                ranges,
                (ranges + free - 1) / free);
        Budget budget = design.budget();
        require(
                budget.total() >= 10 * model.parameters().size() * budget.cost(design.duration()),
                "the budget is too small to plan with; allow at least 10 shots of the longest experiment for each parameter");
        design.preparations().forEach(initial -> Experiment.of(Sequence.free(0), initial, Vector3.Z));
    }

    /** The declared bound on each control, or else one that outruns the probe's own rates; 0 if nothing can be driven. */
    public double amplitude() {
        return rabiFrequency == 0 ? 0 : design.maxAmplitude().orElse(RABI_IN_FREQUENCIES * frequency / rabiFrequency);
    }

    /** The share of a stage's usual size that the effort pays for, if it pays for all of it up to the workload {@code easy}. */
    double affords(double easy, double workload) {
        return Math.min(1, easy * Math.max(1, design.effort()) / workload);
    }

    int maxExperiments() {
        return design.maxExperiments().orElse(2 * model.parameters().size() + 4);
    }

    /** Whether shaped pulses are limited in a way that square ones do not meet. */
    boolean limitsEdges() {
        return design.ramp() > 0 || design.bandwidth().isPresent();
    }

    /** Whether an experiment may stand in one plan with shaped pulses. */
    boolean keepsEdges(Experiment experiment) {
        Sequence.Kind kind = experiment.sequence().kind();
        return !limitsEdges() || kind == Sequence.Kind.FREE || kind == Sequence.Kind.SHAPED;
    }

    List<Optional<Vector3>> preparations() {
        return orTheModels(design.preparations());
    }

    List<Optional<Vector3>> bases() {
        return orTheModels(design.bases());
    }

    /** The shots of an experiment of this length, if it got the whole budget. */
    double shots(double duration) {
        return design.budget().total() / design.budget().cost(duration);
    }

    int[] wanted() {
        return IntStream.range(0, model.parameters().size())
                .filter(parameter -> model.parameters().get(parameter).wanted())
                .toArray();
    }

    /** Whether passes that can run side by side should advance together. One alone would leave a device nearly idle. */
    boolean sharesLaunches() {
        return solver.backend().kind() == Backend.Kind.TORNADO;
    }

    /** The same problem on one thread, for jobs that run side by side. */
    Problem onOneThread() {
        return new Problem(
                solver.withBackend(solver.backend().withThreads(1)), model, design, belief, frequency, rabiFrequency);
    }

    private static List<Optional<Vector3>> orTheModels(List<Vector3> listed) {
        return listed.isEmpty()
                ? List.of(Optional.empty())
                : listed.stream().map(Optional::of).toList();
    }

    private static void require(boolean holds, String message, Object... values) {
        if (!holds) {
            throw new InvalidInputException(Text.format(message, values));
        }
    }
}
