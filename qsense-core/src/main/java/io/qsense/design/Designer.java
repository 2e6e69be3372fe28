package io.qsense.design;

import io.qsense.design.internal.Belief;
import io.qsense.design.internal.DesignRun;
import io.qsense.design.internal.EarlierData;
import io.qsense.design.internal.Observer;
import io.qsense.design.internal.Prior;
import io.qsense.design.internal.Problem;
import io.qsense.design.internal.SearchState;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import java.util.List;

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
    private final Problem problem;

    private Designer(Problem problem) {
        this.problem = problem;
    }

    /** The solver gives the backend; each stage of the search sets its own tolerance. */
    public static Designer of(Solver solver, Model model, Design design) {
        return new Designer(Problem.of(solver, model, design, new Prior(model, design.seed())));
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
                (stage, share) -> {});
        return new Designer(Problem.of(problem.solver(), problem.model(), problem.design(), posterior));
    }

    /** Seconds for standard sequences alone, and minutes with shaped pulses. */
    public DesignResult run() {
        return new DesignRun(problem, Observer.SILENT).run(SearchState.FRESH);
    }

    /** Judges any plan, with its own shots. */
    public Forecast forecast(ExperimentPlan plan) {
        return new DesignRun(problem, Observer.SILENT).forecast(plan);
    }

    /** Plays any plan on simulated truths, and fits them. */
    public Rehearsal rehearse(ExperimentPlan plan) {
        return new DesignRun(problem, Observer.SILENT).rehearse(plan);
    }
}
