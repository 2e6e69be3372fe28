package io.qsense.design.internal;

import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.dynamics.internal.Resolution;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.Population;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.internal.Waveform;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * How dear an experiment is to solve, from a rough run without derivatives. Slow, strong noise can make one experiment
 * thousands of times dearer than another, so a design has to know before it commits to hundreds of them.
 */
final class Workload {
    /** In {@link Formulation#cost}'s units: a qubit that turns some 40 radians in a hierarchy of ten tiers. */
    private static final double ORDINARY = 4e4;

    /** At the default effort, no experiment may be dearer than this many ordinary ones at any draw. */
    private static final double DEAREST = 100;

    private static final double TOLERANCE = 3e-3;
    private static final int LANES = 16;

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
            return deepened(solver, values, Waveform.of(experiment.sequence(), problem.model()), limit);
        } catch (UntrustedResultException refused) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** The mean over a plan's experiments too, at the first of its draws. */
    static double of(Mix plan) {
        Population few = plan.draws.population.subset(MathArrays.natural(Math.min(2 * LANES, plan.draws.size())));
        return plan.experiments().stream()
                .mapToDouble(each -> Math.min(DEAREST, of(plan.draws.problem, few, each)))
                .average()
                .orElseThrow();
    }

    /** Deepens the hierarchy until each member's state stands still. */
    private static double deepened(Solver solver, Population members, Waveform waveform, double limit) {
        Horizon horizon = Horizon.of(members, waveform);
        double[] times = {0, waveform.pulse().duration()};
        double[][] paths = new double[members.size()][];
        int[] moving = MathArrays.natural(members.size());
        Formulation formulation = Formulation.of(solver, members, horizon);
        double sum = 0;
        for (int level = 0; moving.length > 0; level++) {
            double groups = Math.ceil((double) moving.length / LANES);
            double cost = formulation.cost(Resolution.of(level), waveform.pulse()) / groups / ORDINARY;
            if (cost > limit) {
                return Double.POSITIVE_INFINITY;
            }
            int[] solved = moving;
            boolean[] still = new boolean[solved.length];
            try (Propagator propagator = formulation.open(Resolution.of(level))) {
                propagator.sample(waveform, times, (lane, path) -> {
                    double[] before = paths[solved[lane]];
                    still[lane] = before != null && MathArrays.distanceInf(before, path) <= TOLERANCE;
                    paths[solved[lane]] = path.clone();
                });
            }
            moving = IntStream.range(0, solved.length)
                    .filter(lane -> !still[lane])
                    .map(lane -> solved[lane])
                    .toArray();
            sum += cost * (solved.length - moving.length);
            if (moving.length > 0 && moving.length < solved.length) {
                formulation = Formulation.of(solver, members.subset(moving), horizon);
            }
        }
        return sum / members.size();
    }
}
