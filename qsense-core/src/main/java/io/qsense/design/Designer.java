package io.qsense.design;

import io.qsense.design.internal.Belief;
import io.qsense.design.internal.DesignRun;
import io.qsense.design.internal.EarlierData;
import io.qsense.design.internal.Prior;
import io.qsense.design.internal.Problem;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Range;
import java.util.List;
import java.util.Optional;

/**
 * Finds the plan whose shots leave the least variance in a model's wanted parameters, on average over their priors and with
 * the nuisances unknown too. The same model, design and seed give the same plan on any number of threads.
 *
 * <pre>{@code
 * Design design = Design.of(8, Budget.shots(100_000)).withMaxAmplitude(5).withPreparations(List.of(Z, X));
 * ExperimentPlan plan = Designer.of(solver, model, design).run().plan();
 * }</pre>
 */
public final class Designer {
    /** What earlier measurements say of a parameter: its best fit, and where 95 % of its posterior lies. */
    public record Known(double estimate, Range spread) {}

    private final Problem problem;
    private final DesignListener listener;

    private Designer(Problem problem, DesignListener listener) {
        this.problem = problem;
        this.listener = listener;
    }

    /** The solver gives the backend; each stage of the search sets its own tolerance. */
    public static Designer of(Solver solver, Model model, Design design) {
        Problem.requireValid(solver, model, design);
        return new Designer(
                Problem.of(solver, model, design, new Prior(model, design.seed())), new DesignListener() {});
    }

    /** The listener hears {@link #after} and {@link #run} as two jobs, each with shares from 0 to 1. */
    public Designer reportingTo(DesignListener other) {
        return new Designer(problem, other);
    }

    /**
     * The designer of a next round, which fits these measurements at once. It averages over what they leave of the priors,
     * and its variances are those after the old and the new shots together.
     *
     * @param observations one for each experiment, from all rounds so far
     */
    public Designer after(List<Experiment> experiments, List<Observation> observations) {
        Belief posterior = new EarlierData(
                problem.solver(),
                problem.model(),
                experiments,
                observations,
                problem.design().seed(),
                listener);
        return new Designer(Problem.of(problem.solver(), problem.model(), problem.design(), posterior), listener);
    }

    /** Empty unless this is the designer of a next round. */
    public Optional<Known> known(String parameter) {
        int index = problem.model().indexOf(parameter);
        return problem.belief() instanceof EarlierData data
                ? Optional.of(new Known(data.estimate(index), data.spread(index)))
                : Optional.empty();
    }

    /** The bound on each control: the design's own, or else one that outruns the probe. 0 if nothing can be driven. */
    public double maxAmplitude() {
        return problem.amplitude();
    }

    /** Seconds for standard sequences alone, and minutes with shaped pulses. */
    public DesignResult run() {
        return resume(Checkpoint.START);
    }

    /** Goes on from a checkpoint of the same model, design and data, to the result that {@link #run} gives. */
    public DesignResult resume(Checkpoint checkpoint) {
        return new DesignRun(problem, listener).run(checkpoint);
    }

    /** Judges any plan, with its own shots. */
    public Forecast forecast(ExperimentPlan plan) {
        return new DesignRun(problem, listener).forecast(plan);
    }

    /** Plays any plan on simulated truths, and fits them. */
    public Rehearsal rehearse(ExperimentPlan plan) {
        return new DesignRun(problem, listener).rehearse(plan);
    }
}
