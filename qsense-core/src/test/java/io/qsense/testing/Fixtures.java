package io.qsense.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.dynamics.internal.Resolution;
import io.qsense.dynamics.internal.bath.Environment;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.dynamics.internal.equations.Hierarchy;
import io.qsense.dynamics.internal.equations.Lanes;
import io.qsense.dynamics.internal.equations.LeadingOrder;
import io.qsense.dynamics.internal.equations.Truncation;
import io.qsense.metrology.QuantumFisher;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Population;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import java.nio.file.Path;
import java.util.List;

/** The paper's probes, and the reference cases. */
public final class Fixtures {
    public static final Path CASES = Path.of("src/test/resources/cases");
    public static final Bath BATH = new Bath(0.8, 1, 0);
    public static final Probe DEPHASING = probe(Coupling.SIGMA_Z, Vector3.X);
    public static final Solver EXACT = Solver.of(Dynamics.EXACT);
    public static final Solver LEADING_ORDER = Solver.of(Dynamics.LEADING_ORDER);

    private Fixtures() {}

    public static Probe probe(Coupling coupling, Vector3 initial) {
        return new Probe(Vector3.Z, List.of(new Vector3(0.5, 0.5, 0)), coupling, initial);
    }

    public static Ensemble dephasing(double... memoryRates) {
        return Ensemble.of(DEPHASING, BATH, BathParameter.MEMORY_RATE, memoryRates);
    }

    /** The probe and bath of a reference case, at these values of its parameter. */
    public static Ensemble ensemble(String name, double... values) {
        return ReferenceCase.ensemble(CASES.resolve(name), values);
    }

    public static Pulse pulse(String name) {
        return ReferenceCase.pulse(CASES.resolve(name));
    }

    public static Propagator open(Solver solver, Ensemble ensemble, int level) {
        return Formulation.of(solver, Population.of(ensemble), new Horizon(1, 1))
                .open(Resolution.of(level));
    }

    public static double meanQfi(List<ProbeState> states) {
        return states.stream().mapToDouble(QuantumFisher::of).average().orElseThrow();
    }

    public static List<ProbeState> meanQfiGradient(List<ProbeState> states) {
        return states.stream()
                .map(state -> QuantumFisher.gradient(state).times(1.0 / states.size()))
                .toList();
    }

    public static Lanes exactLanes(Ensemble ensemble, int depth) {
        Hierarchy hierarchy = new Hierarchy(Population.of(ensemble), environments(ensemble), 1);
        return hierarchy.lanes(
                Truncation.of(hierarchy.axes(), new Truncation.Rule(depth, 0, 1, 0, Long.MAX_VALUE))
                        .orElseThrow(),
                false,
                true);
    }

    public static Lanes leadingOrderLanes(Ensemble ensemble) {
        return new LeadingOrder(Population.of(ensemble), environments(ensemble)).lanes(false);
    }

    private static List<Environment> environments(Ensemble ensemble) {
        Population population = Population.of(ensemble);
        return population.model().noise().stream()
                .map(noise -> Environment.of(noise, population, new Horizon(1, 1), 1))
                .toList();
    }

    public static void assertClose(Vector3 actual, Vector3 expected, double tolerance) {
        assertThat(actual.minus(expected).norm())
                .as("%s against %s", actual, expected)
                .isLessThanOrEqualTo(tolerance);
    }
}
