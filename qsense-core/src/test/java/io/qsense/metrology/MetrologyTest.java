package io.qsense.metrology;

import static io.qsense.testing.Fixtures.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Grid;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.Readout;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.Vector3;
import io.qsense.testing.ClosedForms;
import io.qsense.testing.Fixtures;
import io.qsense.testing.RandomProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetrologyTest {
    @ParameterizedTest
    @EnumSource(Dynamics.class)
    void qfiIsZeroAtTheStartAndWithoutABath(Dynamics dynamics) {
        Ensemble uncoupled = Ensemble.of(Fixtures.DEPHASING, new Bath(1, 0, 0), BathParameter.MEMORY_RATE, 0.8);

        assertThat(Evaluation.of(Solver.of(dynamics), Fixtures.dephasing(0.8), Pulse.free(0, 1))
                        .qfi())
                .containsExactly(0);
        assertThat(Evaluation.of(Solver.of(dynamics), uncoupled, Fixtures.pulse("trained-memory"))
                        .qfi())
                .containsExactly(0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-7, 1e-5, 1e-4, 1e-2})
    void qfiKeepsItsLimitWhereAnAmplitudeCrossesZero(double offset) {
        Bath bath = new Bath(0.3, 4, 2);
        double frequency = Math.sqrt(bath.variance() - 0.15 * 0.15);
        double time = (Math.PI - Math.atan(frequency / 0.15)) / frequency + offset;
        Ensemble ensemble =
                new Ensemble(Fixtures.probe(Coupling.SIGMA_MINUS, Vector3.Z), BathParameter.MEMORY_RATE, List.of(bath));

        double qfi =
                Evaluation.of(Fixtures.EXACT, ensemble, Pulse.free(time, 1)).meanQfi();

        // With z = 2G² − 1, F = 4 (∂G)² / (1 − G²).
        double amplitude = ClosedForms.amplitude(bath, time).getReal();
        double slope = ClosedForms.derivative(
                        other -> Vector3.X.times(
                                ClosedForms.amplitude(other, time).getReal()),
                        bath,
                        BathParameter.MEMORY_RATE)
                .x();
        assertThat(qfi)
                .isGreaterThan(1)
                .isCloseTo(4 * slope * slope / (1 - amplitude * amplitude), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"EXACT,1e-3", "EXACT,1e-6", "LEADING_ORDER,1e-3", "LEADING_ORDER,1e-6"})
    void qfiStaysAccurateForAWeakBath(Dynamics dynamics, double strength) {
        Ensemble ensemble = Ensemble.of(Fixtures.DEPHASING, Fixtures.BATH, BathParameter.STRENGTH, strength);

        // |r| = exp(−kΓ), so F = k² / (exp(2kΓ) − 1).
        double k = -Math.log(ClosedForms.dephasing(Fixtures.BATH, 2).norm());
        assertThat(Evaluation.of(Solver.of(dynamics), ensemble, Pulse.free(2, 1))
                        .meanQfi())
                .isCloseTo(k * k / Math.expm1(2 * k * strength), withinPercentage(1e-3));
    }

    @Test
    void qfiStaysAccurateOnceTheQubitHasAllButDecayed() {
        Bath bath = new Bath(5, 0.02, 2);
        Ensemble ensemble =
                new Ensemble(Fixtures.probe(Coupling.SIGMA_MINUS, Vector3.Z), BathParameter.STRENGTH, List.of(bath));
        // Here 1 − r·r is about 5e-10, and falls exponentially with the strength.
        Function<Bath, Vector3> amplitude =
                other -> Vector3.X.times(Math.exp(1135 * (Math.sqrt(6.25 - other.variance()) - 2.5))
                        * (1 + 2.5 / Math.sqrt(6.25 - other.variance()))
                        / 2);
        double slope =
                ClosedForms.derivative(amplitude, bath, BathParameter.STRENGTH).x();

        assertThat(Evaluation.of(Fixtures.EXACT, ensemble, Pulse.free(1135, 1)).meanQfi())
                .isCloseTo(4 * slope * slope, within(1e-6));
    }

    @Test
    void anInfiniteQfiIsNotANumberToReport() {
        Ensemble atZero = Ensemble.of(Fixtures.DEPHASING, Fixtures.BATH, BathParameter.STRENGTH, 0);

        assertThatThrownBy(() -> Evaluation.of(Fixtures.EXACT, atZero, Pulse.free(1, 1)))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContaining("no finite value at strength = 0");
    }

    @Property(seed = "41", tries = 100)
    void noReadoutBeatsTheQfiAndTheBestAxisOfOneStateMeetsIt(@ForAll long seed) {
        Random random = new Random(seed);
        SensedState state = RandomProblem.state(random);
        Readout any = new Readout(RandomProblem.vector(random, 1), random.nextDouble(0.1), random.nextDouble(0.1));

        assertThat(Fisher.classical(state, any)).isLessThanOrEqualTo(Fisher.quantum(state));
        assertThat(Fisher.distanceFromBound(state, any))
                .isCloseTo(
                        Fisher.uncertainty(state, any) * Math.sqrt(Fisher.quantum(state)) - 1, withinPercentage(1e-8));
        assertThat(Fisher.distanceFromBound(state, Readout.ideal(BestAxis.of(List.of(state)))))
                .isLessThan(1e-9);
    }

    @Test
    void theReferencePulseHasItsKnownAxisAndFit() {
        Pulse pulse = Fixtures.pulse("trained-memory");
        List<SensedState> states = Fixtures.LEADING_ORDER
                .solve(Fixtures.dephasing(Grid.of(0.3, 1.3, 60)), pulse)
                .finalStates();

        assertClose(BestAxis.of(states), new Vector3(-0.12, -0.39, 0.91), 0.01);
        assertThat(Calibration.isMonotonic(states, Readout.ideal(Vector3.Z))).isTrue();
        assertThat(Calibration.isMonotonic(states, Readout.ideal(Vector3.X))).isFalse();
    }

    @Test
    void aCalibrationRecoversAPolynomial() {
        double[] signals = Grid.of(-0.31, -0.3, 12);
        DoubleUnaryOperator cubic = signal -> 2 + Math.pow(100 * (signal + 0.3), 3);

        assertThat(Calibration.fit(signals, Arrays.stream(signals).map(cubic).toArray(), 5)
                        .value(-0.3047))
                .isCloseTo(cubic.applyAsDouble(-0.3047), within(1e-10));
    }
}
