package io.qsense.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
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

    public static void assertClose(Vector3 actual, Vector3 expected, double tolerance) {
        assertThat(actual.minus(expected).norm())
                .as("%s against %s", actual, expected)
                .isLessThanOrEqualTo(tolerance);
    }
}
