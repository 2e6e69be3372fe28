package io.qsense.dynamics.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.bath.Environment;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.dynamics.internal.equations.Hierarchy;
import io.qsense.dynamics.internal.equations.Lanes;
import io.qsense.dynamics.internal.equations.LeadingOrder;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.model.Model;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.internal.noise.NoiseType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A population's dynamics, with every member's numbers worked out once, ready to be opened at any resolution. Several
 * threads may use it.
 */
public final class Formulation {
    /** Exponents that are fitted cost far more for each digit, so a continuum is solved this much less finely. */
    private static final double CONTINUUM_SLACK = 200;

    private static final double LOOSEST_CONTINUUM_TOLERANCE = 1e-3;

    /** The fit's error is a bound for the worst modulation, which the confirming fit shows to be far too cautious. */
    private static final double FIT_SLACK = 5;

    private final Solver solver;
    private final Population population;
    private final Horizon horizon;

    /** Of {@link #propagated}. */
    private final List<Environment> environments;

    private final Population propagated;
    private final Scheme scheme;
    private final Map<Resolution, Scheme.Resolved> resolved = new ConcurrentHashMap<>();

    private Formulation(Solver solver, Population population, Horizon horizon, List<Environment> environments) {
        this.solver = solver;
        this.population = population;
        this.horizon = horizon;
        this.environments = environments;
        propagated = ForwardDifference.withTwins(population, solver.differenceStep());
        scheme = solver.dynamics() == Dynamics.EXACT
                ? new ExactScheme(
                        new Hierarchy(propagated, environments, horizon.duration()),
                        population.model().levels(),
                        horizon.duration(),
                        tolerance())
                : new LeadingOrderScheme(new LeadingOrder(propagated, environments));
    }

    public static Formulation of(Solver solver, Population population, Horizon horizon) {
        Population propagated = ForwardDifference.withTwins(population, solver.differenceStep());
        double accuracy = FIT_SLACK * tolerance(solver, population.model());
        return new Formulation(
                solver,
                population,
                horizon,
                population.model().noise().stream()
                        .map(noise -> Environment.of(noise, propagated, horizon, accuracy))
                        .toList());
    }

    /** Whether some noise enters through exponents that are fitted. */
    public static boolean hasContinuum(Model model) {
        return model.noise().stream()
                .anyMatch(noise -> NoiseType.of(noise).statistics() == NoiseType.Statistics.CONTINUUM);
    }

    public Propagator open(Resolution resolution) {
        Propagator propagator = new BatchPropagator(
                solver.backend(), at(resolution), propagated.model().controls().size());
        return solver.differenceStep() == 0 ? propagator : new ForwardDifference(propagator, solver.differenceStep());
    }

    /** Roughly what one forward pass costs, in terms evaluated for a group of 16 lanes. */
    public double cost(Resolution resolution, Pulse pulse) {
        Lanes lanes = at(resolution).lanes(false, false);
        return Math.ceil((double) lanes.size() / Machine.GROUP)
                * Schedule.of(pulse, at(resolution).integrator(), lanes.equations())
                        .evaluations()
                * lanes.equations().rate().cost();
    }

    /** Whether the equations grow with the depth, and not with a power of it. */
    public boolean isChain() {
        return scheme.isChain();
    }

    /** The same members of a model that differs only in its initial state or its readout. */
    public Formulation withModel(Model other) {
        return new Formulation(solver, population.withModel(other), horizon, environments);
    }

    public Population population() {
        return population;
    }

    Solver solver() {
        return solver;
    }

    Scheme.Resolved at(Resolution resolution) {
        return resolved.computeIfAbsent(resolution, scheme::at);
    }

    /** The agreement that two resolutions must reach. */
    double tolerance() {
        return tolerance(solver, population.model());
    }

    Formulation subset(int... members) {
        int[] rows = solver.differenceStep() == 0
                ? members
                : Arrays.stream(members)
                        .flatMap(member -> IntStream.of(2 * member, 2 * member + 1))
                        .toArray();
        return new Formulation(
                solver,
                population.subset(members),
                horizon,
                environments.stream().map(each -> each.subset(rows)).toList());
    }

    Formulation withMoreExponents() {
        return new Formulation(
                solver,
                population,
                horizon,
                environments.stream()
                        .map(each -> each.refined(propagated, horizon))
                        .toList());
    }

    private static double tolerance(Solver solver, Model model) {
        return hasContinuum(model)
                ? Math.max(
                        solver.tolerance(), Math.min(LOOSEST_CONTINUUM_TOLERANCE, CONTINUUM_SLACK * solver.tolerance()))
                : solver.tolerance();
    }
}
