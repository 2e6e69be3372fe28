package io.qsense.control;

import static io.qsense.testing.Fixtures.EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.control.internal.Functional;
import io.qsense.control.internal.GeneralObjective;
import io.qsense.control.internal.Members;
import io.qsense.dynamics.ProbeState;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Probe;
import io.qsense.model.Quantity;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import io.qsense.testing.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneralTrainingTest {
    private static final Range RATES = new Range(0.4, 0.6);
    private static final Training SMALL = Training.defaults()
            .withSegments(12)
            .withStarts(1)
            .withIterations(30)
            .withMaxAmplitude(20)
            .withGuess(Guess.constant(1));

    /** Level 2 decays to level 1 at the wanted rate, and the one control lifts level 0 to level 2. */
    private static Model decayingQutrit(Parameter... others) {
        Operator lift = Operator.transition(3, 2, 0);
        Noise decay = Noise.of(
                "lindblad", OperatorSum.of(Operator.transition(3, 1, 2)), Map.of("rate", Quantity.named("rate")));
        OperatorSum control = OperatorSum.of(lift.plus(lift.dagger()).times(0.5));
        for (Parameter gain : others) {
            control = control.times(Quantity.named(gain.name()));
        }
        return Model.of(
                Stream.concat(Stream.of(Parameter.flat("rate", RATES.low(), RATES.high())), Stream.of(others))
                        .toList(),
                OperatorSum.of(Operator.identity(3).times(0)),
                List.of(control),
                OperatorSum.of(Operator.transition(3, 0, 0)),
                List.of(decay),
                Measurement.ofLevels(3));
    }

    private static List<Objective> objectives() {
        return List.of(
                Objective.meanQfi().withContrast(0.9),
                Objective.meanVariance(),
                Objective.worstMember(),
                Objective.readoutFisher(RATES));
    }

    @ParameterizedTest
    @EnumSource(Training.Method.class)
    void everyObjectiveRisesOnAQutrit(Training.Method method) {
        for (Objective objective : objectives()) {
            TrainingResult result = Trainer.train(
                    EXACT,
                    decayingQutrit(),
                    2,
                    SMALL.withMethod(method).withObjective(objective).withIterations(8));

            assertThat(result.objective())
                    .isGreaterThan(-result.history().get(0).cost() + 0.01);
        }
    }

    @Test
    void theBestPulseForADecayIsAQuickFlip() {
        Population member = Members.of(decayingQutrit(), Map.of("rate", 1));

        TrainingResult result = Trainer.train(
                EXACT, member, 2, SMALL.withSegments(40).withMaxAmplitude(70).withIterations(60));

        // An instant flip gives t² / (exp(γt) − 1). No control passes t/γ, the bound of Sekatski and others, Quantum 1,
        // 27.
        assertThat(result.objective()).isBetween(0.98 * 4 / Math.expm1(1), 2 / 0.5);
    }

    @Property(seed = "71", tries = 10)
    void gradientsOnAQutritAgreeWithFiniteDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = decayingQutrit()
                .withMeasurement(Measurement.ofLevels(3)
                        .withErrors(Quantity.named("rate").times(Quantity.of(0.1)), Quantity.of(0.02)));
        Supplier<ProbeState> state = () -> ProbeState.of(
                random.doubles(8, -0.15, 0.15).toArray(),
                random.doubles(8, -1, 1).toArray());
        for (Objective objective : objectives()) {
            Population watched = GeneralObjective.watching(objective, Members.of(model, Map.of("rate", 3)));
            Functional functional = GeneralObjective.on(objective, watched);
            List<ProbeState> states =
                    Stream.generate(state).limit(watched.size()).toList();
            List<ProbeState> direction =
                    Stream.generate(state).limit(watched.size()).toList();
            DoubleUnaryOperator along = step -> functional
                    .score(IntStream.range(0, states.size())
                            .mapToObj(i -> states.get(i).plus(direction.get(i).times(step)))
                            .toList())
                    .value();

            List<ProbeState> gradient = functional.score(states).gradient();

            double slope = IntStream.range(0, states.size())
                    .mapToDouble(i -> MathArrays.linearCombination(
                                    gradient.get(i).bloch(), direction.get(i).bloch())
                            + MathArrays.linearCombination(
                                    gradient.get(i).blochDerivative(0),
                                    direction.get(i).blochDerivative(0)))
                    .sum();
            assertThat(slope)
                    .isCloseTo(
                            (along.applyAsDouble(1e-7) - along.applyAsDouble(-1e-7)) / 2e-7,
                            within(1e-4 * (1 + Math.abs(slope))));
        }
    }

    @Test
    void aModelsOwnReadoutScoresAsTheSameQubitReadout() {
        Readout readout = new Readout(new Vector3(1, 2, 3), 0.05, 0.02);
        Ensemble ensemble = Fixtures.dephasing(0.4, 0.6);
        Population members = Population.of(ensemble).withModel(Model.of(ensemble, readout));
        Training guess = SMALL.withIterations(0);

        assertThat(Trainer.train(EXACT, members, 2, guess.withObjective(Objective.readoutFisher(RATES)))
                        .objective())
                .isCloseTo(
                        Trainer.train(EXACT, ensemble, 2, guess.withObjective(Objective.readoutFisher(readout, RATES)))
                                .objective(),
                        withinPercentage(1e-8));
    }

    @Test
    void nuisancesSpreadTheEnsemble() {
        Population members = Members.of(decayingQutrit(Parameter.gaussian("gain", 1, 0.25)), Map.of("rate", 2));

        assertThat(members.values(0)).containsExactly(0.4, 0.4, 0.6, 0.6);
        assertThat(members.values(1)).containsExactly(0.75, 1.25, 0.75, 1.25);
    }

    @Test
    void whatCannotBeTrainedIsRefused() {
        assertThatThrownBy(() -> Trainer.train(EXACT, decayingQutrit(Parameter.flat("gain", 1, 2)), 2, SMALL))
                .hasMessageContaining("exactly one wanted parameter");
        assertThatThrownBy(() -> Trainer.train(
                        EXACT, decayingQutrit(), 2, SMALL.withObjective(Objective.meanOf((r, d) -> r[0]))))
                .hasMessageContaining("more levels");
    }

    @Test
    void slowNoiseStartsFromAPulseThatDecouplesIt() {
        Probe probe = new Probe(Vector3.ZERO, List.of(Vector3.X, Vector3.Y), Coupling.SIGMA_Z, Vector3.Z);
        Ensemble slow = Ensemble.of(probe, new Bath(1, 50, 0), BathParameter.MEMORY_RATE, 0.01);

        TrainingResult guess = Trainer.train(
                EXACT, slow, 30, Training.defaults().withMaxAmplitude(10).withIterations(0));

        // At fixed Γ, χ grows as γ², so γ²F of π pulses is at most 4 × 0.161903.
        assertThat(1e-4 * guess.objective()).isBetween(0.55, 0.66);
    }
}
