package io.qsense.dynamics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solution;
import io.qsense.model.Pulse;
import io.qsense.model.internal.Waveform;
import io.qsense.testing.Fixtures;
import io.qsense.testing.RandomProblem;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

class SampledPulseTest {
    @Test
    void joinsOnlyNeighboursThatAgreeOnEveryControl() {
        Pulse sampled = new Pulse(new double[] {1, 2, 4, 8, 16}, new double[] {1, 0, 1, 0, 1, 3, 1, 0, 1, 0});

        assertThat(Waveform.of(sampled).joined().pulse())
                .isEqualTo(new Pulse(new double[] {3, 4, 24}, new double[] {1, 0, 1, 3, 1, 0}));
    }

    @Test
    void keepsTheEdgesWhereIdealPulsesStand() {
        Waveform echo = new Waveform(Pulse.uniform(1, 2, new double[2]), true);

        assertThat(echo.joined()).isEqualTo(echo);
    }

    @Property(seed = "24", tries = 10)
    void theSolverAgreesWithOneStepForEachSample(@ForAll long seed) {
        RandomProblem problem = RandomProblem.of(seed, 1);
        Pulse sampled = problem.pulse().resampled(problem.pulse().duration() / 499);

        Solution solution = Fixtures.EXACT.trace(problem.ensemble(), sampled, 7);

        assertThat(Waveform.of(sampled).joined().pulse().segments()).isLessThan(100);
        try (Propagator bySample = Fixtures.open(Fixtures.EXACT, problem.ensemble(), 8)) {
            ProbeState expected = bySample.refresh(sampled).get(0);
            ProbeState actual = solution.probeState(0, 7);
            assertThat(MathArrays.distanceInf(actual.bloch(), expected.bloch())).isLessThan(1e-6);
            assertThat(MathArrays.distanceInf(actual.blochDerivative(0), expected.blochDerivative(0)))
                    .isLessThan(1e-6);
        }
    }
}
