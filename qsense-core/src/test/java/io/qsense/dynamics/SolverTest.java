package io.qsense.dynamics;

import static io.qsense.testing.Fixtures.EXACT;
import static io.qsense.testing.Fixtures.LEADING_ORDER;
import static io.qsense.testing.Fixtures.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.model.Background;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.Vector3;
import io.qsense.testing.ClosedForms;
import io.qsense.testing.Fixtures;
import io.qsense.testing.RandomProblem;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
    @ParameterizedTest
    @EnumSource(Dynamics.class)
    void loweringTakesTheUpperStateDownAndLeavesTheLowerAlone(Dynamics dynamics) {
        Function<Vector3, SensedState> end = start -> Solver.of(dynamics)
                .solve(
                        new Ensemble(
                                Fixtures.probe(Coupling.SIGMA_MINUS, start),
                                BathParameter.STRENGTH,
                                List.of(new Bath(5, 1, 2))),
                        Pulse.free(20, 1))
                .finalStates()
                .get(0);

        assertClose(end.apply(Vector3.Z).bloch(), Vector3.Z.times(-1), 1e-6);
        assertClose(end.apply(Vector3.Z.times(-1)).bloch(), Vector3.Z.times(-1), 1e-14);
        assertClose(end.apply(Vector3.Z.times(-1)).derivative(), Vector3.ZERO, 1e-14);
    }

    @ParameterizedTest
    @EnumSource(Dynamics.class)
    void backgroundTimesAreT1AndT2(Dynamics dynamics) {
        Probe probe = new Probe(Vector3.Z, List.of(), Coupling.SIGMA_Z, Vector3.X, Background.ofTimes(5, 3));

        Vector3 bloch = Solver.of(dynamics)
                .solve(Ensemble.of(probe, Fixtures.BATH, BathParameter.STRENGTH, 0), Pulse.free(2, 0))
                .finalStates()
                .get(0)
                .bloch();

        assertClose(
                bloch,
                new Vector3(Math.cos(4) * Math.exp(-2 / 3.0), Math.sin(4) * Math.exp(-2 / 3.0), Math.exp(-2 / 5.0) - 1),
                1e-7);
    }

    @Test
    void aPoleOfTheMemoryOperatorGivesNoNumber() {
        Ensemble resonant = Fixtures.ensemble("resonant-decay", 0.3);

        assertThatThrownBy(() -> LEADING_ORDER.solve(resonant, Fixtures.pulse("resonant-decay")))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContainingAll("Ō blows up", "memoryRate = 0.3", "exact");
    }

    @Test
    void aStateOutsideTheBlochBallGivesNoNumber() {
        Ensemble ensemble = Ensemble.of(
                Fixtures.probe(Coupling.SIGMA_X, Vector3.X), new Bath(0.1, 10, 0), BathParameter.STRENGTH, 10);
        Pulse pulse = Pulse.uniform(8, 4, new double[] {2, -2, 2, -2});

        assertThatThrownBy(() -> LEADING_ORDER.solve(ensemble, pulse))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContaining("leaves the Bloch ball");
        assertThat(EXACT.solve(ensemble, pulse).finalStates().get(0).bloch().norm())
                .isLessThan(1);
    }

    @Test
    void aHierarchyThatCannotConvergeSaysSo() {
        Ensemble strong = Ensemble.of(Fixtures.DEPHASING, new Bath(1e-4, 1e6, 0.01), BathParameter.STRENGTH, 1e6);

        assertThatThrownBy(() -> EXACT.solve(strong, Pulse.free(6, 1)))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContainingAll("did not converge", "at depth", "Shorten the duration");
    }

    @ParameterizedTest
    @EnumSource(Dynamics.class)
    void absurdRatesAreRefusedBeforeAnyWork(Dynamics dynamics) {
        for (double rate : new double[] {1e9, 1e300}) {
            assertThatThrownBy(() -> Solver.of(dynamics).solve(Fixtures.dephasing(rate), Pulse.free(8, 1)))
                    .isInstanceOf(UntrustedResultException.class)
                    .hasMessageContaining("check their units");
        }
    }

    @Test
    void aHardMemberThatThePilotMissesIsStillResolved() {
        double[] strengths = new double[100];
        Arrays.fill(strengths, 0.01);
        strengths[1] = 3;
        Ensemble ensemble = Ensemble.of(Fixtures.DEPHASING, Fixtures.BATH, BathParameter.STRENGTH, strengths);

        Vector3 bloch =
                EXACT.solve(ensemble, Pulse.free(1.5, 1)).finalStates().get(1).bloch();

        assertClose(bloch, ClosedForms.dephasing(ensemble.members().get(1), 1.5), 1e-7);
    }

    @Test
    void theForwardDifferenceIsThePapersQuotient() {
        Pulse pulse = Fixtures.pulse("trained-memory");
        List<SensedState> pair =
                LEADING_ORDER.solve(Fixtures.dephasing(0.8, 0.81), pulse).finalStates();

        SensedState state = LEADING_ORDER
                .withForwardDifference(0.01)
                .solve(Fixtures.dephasing(0.8), pulse)
                .finalStates()
                .get(0);

        assertClose(
                state.derivative(),
                pair.get(1).bloch().minus(pair.get(0).bloch()).times(100),
                1e-6);
        assertThat(state.derivative().minus(pair.get(0).derivative()).norm()).isGreaterThan(1e-4);
    }

    @Property(seed = "11", tries = 20)
    void theDerivativeIsThatOfTheState(@ForAll long seed, @ForAll Dynamics dynamics) {
        RandomProblem problem = RandomProblem.of(seed, 1);
        Ensemble ensemble = problem.ensemble();
        Function<Bath, SensedState> end = bath -> Solver.of(dynamics)
                .withTolerance(1e-11)
                .solve(ensemble.withMembers(List.of(bath)), problem.pulse())
                .finalStates()
                .get(0);
        Bath bath = ensemble.members().get(0);

        assertClose(
                end.apply(bath).derivative(),
                ClosedForms.derivative(end.andThen(SensedState::bloch), bath, ensemble.parameter()),
                1e-6);
    }

    @Property(seed = "12", tries = 15)
    void theErrorEstimateCoversTheError(@ForAll long seed, @ForAll Dynamics dynamics) {
        RandomProblem problem = RandomProblem.of(seed, 1);
        Solution rough = Solver.of(dynamics).withTolerance(1e-4).solve(problem.ensemble(), problem.pulse());
        Solution fine = Solver.of(dynamics).withTolerance(1e-11).solve(problem.ensemble(), problem.pulse());

        assertClose(
                rough.finalStates().get(0).bloch(), fine.finalStates().get(0).bloch(), rough.errorEstimate() + 1e-11);
    }

    @Test
    void theChainIsTheFullHierarchy() {
        Pulse pulse = Fixtures.pulse("driven-strength");
        Function<BathParameter, Vector3> end =
                parameter -> EXACT.solve(new Ensemble(Fixtures.DEPHASING, parameter, List.of(Fixtures.BATH)), pulse)
                        .finalStates()
                        .get(0)
                        .bloch();

        // Estimating the center rules the chain out, though the center is 0.
        assertClose(end.apply(BathParameter.CENTER), end.apply(BathParameter.STRENGTH), 1e-7);
    }
}
