package io.qsense.design.internal;

import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Cost;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.Population;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.internal.Waveform;
import java.util.List;
import org.hipparchus.util.MathArrays;

/**
 * How dear an experiment is to solve, from a rough run without derivatives. Slow, strong noise can make one experiment
 * thousands of times dearer than another, so a design has to know before it commits to hundreds of them.
 */
final class Workload {
    /** The cost of a qubit that turns some 40 radians in a hierarchy of ten tiers. */
    private static final double ORDINARY = 4e4;

    /** At the default effort, no experiment may be dearer than this many ordinary ones at any draw. */
    private static final double DEAREST = 100;

    private static final double TOLERANCE = 3e-3;
    private static final int DRAWS = 32;

    private Workload() {}

    /** The mean over the members, in ordinary experiments. It is infinite if one of them is too dear to plan with. */
    static double of(Problem problem, Population members, Experiment experiment) {
        Solver solver = problem.solver().withTolerance(TOLERANCE);
        if (new Predictor(solver, problem.model(), List.of(experiment)).isClosedForm()) {
            return 0;
        }
        Population values =
                members.withModel(experiment.prepared(problem.model())).differentiatedBy(List.of());
        double limit = DEAREST * Math.max(1, problem.design().effort());
        try {
            return Cost.ofRun(solver, values, Waveform.of(experiment.sequence(), problem.model()), ORDINARY, limit);
        } catch (UntrustedResultException refused) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** The mean over a plan's experiments too, at the first of its draws. */
    static double of(Mix plan) {
        Population few = plan.draws.population.subset(MathArrays.natural(Math.min(DRAWS, plan.draws.size())));
        return plan.experiments().stream()
                .mapToDouble(each -> Math.min(DEAREST, of(plan.draws.problem, few, each)))
                .average()
                .orElseThrow();
    }
}
