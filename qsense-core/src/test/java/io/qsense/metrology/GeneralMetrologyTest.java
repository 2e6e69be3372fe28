package io.qsense.metrology;

import static io.qsense.testing.Fixtures.EXACT;
import static io.qsense.testing.Models.HALF_Z;
import static io.qsense.testing.Models.near;
import static io.qsense.testing.Models.noise;
import static io.qsense.testing.Models.qubit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.SensedState;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Experiment;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Quantity;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.model.internal.GellMann;
import io.qsense.testing.RandomModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneralMetrologyTest {
    @Test
    void emptyLevelsAddNothingToTheQfi() {
        Operator rho = Operator.state(4, new Vector3(0.3, 0.1, 0.5));
        Operator slope = Operator.state(4, new Vector3(0.2, -0.4, 0.7)).minus(Operator.state(4, Vector3.ZERO));
        Operator pure = Operator.transition(3, 0, 0);
        Operator turning = Operator.transition(3, 0, 2).plus(Operator.transition(3, 2, 0));

        assertThat(QuantumFisher.of(ProbeState.of(GellMann.bloch(rho), GellMann.bloch(slope))))
                .isCloseTo(
                        Fisher.quantum(new SensedState(new Vector3(0.3, 0.1, 0.5), new Vector3(0.2, -0.4, 0.7))),
                        within(1e-12));
        assertThat(QuantumFisher.of(ProbeState.of(GellMann.bloch(pure), GellMann.bloch(turning))))
                .isCloseTo(4, within(1e-12));
    }

    @Property(seed = "61", tries = 10)
    void theQfisGradientIsItsSlopeAndNoReadoutBeatsIt(@ForAll long seed) {
        RandomModel random = RandomModel.of(seed, RandomModel.EXACT_TYPES, 1);
        Population population = random.population().differentiatedBy(List.of("gain"));
        ProbeState state = EXACT.withTolerance(1e-4)
                .solve(population, random.pulse())
                .probeStates()
                .get(0);
        Random draws = new Random(seed);
        ProbeState move = ProbeState.of(
                draws.doubles(state.bloch().length, -1, 1).toArray(),
                draws.doubles(state.bloch().length, -1, 1).toArray());

        ProbeState gradient = QuantumFisher.gradient(state);

        double slope =
                (QuantumFisher.of(state.plus(move.times(1e-7))) - QuantumFisher.of(state.plus(move.times(-1e-7))))
                        / 2e-7;
        assertThat(MathArrays.linearCombination(gradient.bloch(), move.bloch())
                        + MathArrays.linearCombination(gradient.blochDerivative(0), move.blochDerivative(0)))
                .isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
        assertThat(Detector.of(population.model().measurement(), population)
                        .get(0)
                        .read(state)
                        .fisher()[0][0])
                .isLessThan(QuantumFisher.of(state));
    }

    @Test
    void aPredictorGivesEachExperimentWhatItGetsAlone() {
        Model model = qubit(
                        List.of(near("sigma", 1.2), near("error", 0.05)),
                        HALF_Z,
                        Vector3.X,
                        noise("ornstein-uhlenbeck", HALF_Z, "sigma", "sigma", "correlationTime", 1.5))
                .withMeasurement(
                        Measurement.along(2, Vector3.X).withErrors(Quantity.named("error"), Quantity.of(0.01)));
        List<Experiment> experiments = Stream.of(2.0, 0.0, 1.4, 2.0)
                .flatMap(length -> Stream.of(
                        Experiment.of(Sequence.free(length)),
                        Experiment.of(Sequence.cpmg(length, 1), Vector3.Y, Vector3.Y),
                        Experiment.of(Sequence.cpmg(length + 2, 2, 5)),
                        Experiment.of(Sequence.spinLock(length, 3), Vector3.Z, Vector3.Y),
                        Experiment.of(Sequence.spinLock(length, 3), Vector3.Z, Vector3.Z)))
                .toList();
        Population population = Population.of(model, List.of(new double[] {0.3, 0.02}, new double[] {2, 0.1}));

        List<Optional<List<Chances>>> predicted = new Predictor(EXACT, model, experiments).predict(population);

        for (int index = 0; index < experiments.size(); index++) {
            Experiment experiment = experiments.get(index);
            List<ProbeState> states = EXACT.solve(
                            population.withModel(experiment.prepared(model)), experiment.sequence())
                    .probeStates();
            for (int member = 0; member < 2; member++) {
                Chances chances = predicted.get(member).orElseThrow().get(index);
                double error = population.member(member)[1];
                double[] r = states.get(member).bloch();
                double plus = (1 + experiment.basis().orElse(Vector3.X).dot(new Vector3(r[0], r[1], r[2]))) / 2;
                assertThat(chances.of(0)).isCloseTo(plus * (1 - error) + (1 - plus) * 0.01, within(1e-7));
                assertThat(chances.slope(0, 1)).isCloseTo(-plus, within(1e-7));
            }
        }
    }

    @Test
    void aBasisReplacesAnAxisAndTurnsOtherOutcomes() {
        Measurement reversed = Measurement.of(List.of(
                new Measurement.Outcome("dark", Operator.transition(2, 1, 1)),
                new Measurement.Outcome("bright", Operator.transition(2, 0, 0))));

        assertThat(Measurement.along(3, Vector3.X)
                        .inBasis(Vector3.Z)
                        .outcomes()
                        .get(0)
                        .effect())
                .isEqualTo(Operator.transition(3, 0, 0));
        assertThat(reversed.inBasis(Vector3.Y)
                        .outcomes()
                        .get(1)
                        .effect()
                        .minus(Operator.state(2, Vector3.Y))
                        .norm())
                .isLessThan(1e-15);
    }

    @Test
    void aMemberThatCannotBeSolvedSpoilsNoOther() {
        Model model = qubit(
                List.of(Parameter.logFlat("tau", 1e-9, 10)),
                HALF_Z,
                Vector3.X,
                noise("ornstein-uhlenbeck", HALF_Z, "sigma", 1, "correlationTime", "tau"));
        Predictor predictor = new Predictor(EXACT, model, List.of(Experiment.of(Sequence.spinLock(2, 1))));

        assertThat(predictor.predict(
                        Population.of(model, List.of(new double[] {1}, new double[] {1e-9}, new double[] {2}))))
                .extracting(Optional::isPresent)
                .containsExactly(true, false, true);
        assertThat(predictor.failure().orElseThrow()).contains("steps");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2, -0.3, 0.01, 0.9, 4})
    void spectraAreThoseOfTheirDefinitions(double omega) {
        double thermal = 2 / (1 - Math.exp(-omega / 0.7));
        Map<Noise, Double> spectra = Map.of(
                noise("ornstein-uhlenbeck", HALF_Z, "sigma", 2, "correlationTime", 3), 24 / (1 + 9 * omega * omega),
                noise("drude", HALF_Z, "reorganization", 0.1, "cutoff", 1.4 * Math.PI, "temperature", 0.7),
                        thermal * 0.28 * Math.PI * omega / (omega * omega + 1.96 * Math.PI * Math.PI),
                noise("ohmic", HALF_Z, "strength", 0.5, "exponent", 0.5, "cutoff", 2, "temperature", 0.7),
                        thermal
                                * Math.signum(omega)
                                * 0.5
                                * Math.sqrt(2 * Math.abs(omega))
                                * Math.exp(-Math.abs(omega) / 2),
                noise("underdamped", HALF_Z, "strength", 1, "width", 2, "center", 1, "temperature", 0.7),
                        thermal * 2 * omega / (Math.pow(1 - omega * omega, 2) + 4 * omega * omega),
                noise("underdamped", HALF_Z, "strength", 1, "width", 0.1, "center", 1, "temperature", 0.7),
                        thermal * 0.1 * omega / (Math.pow(1 - omega * omega, 2) + 0.01 * omega * omega),
                noise("power-law", HALF_Z, "level", 3, "reference", 2, "exponent", 1, "low", 1e-10, "high", 1e8),
                        6 / Math.abs(omega));

        spectra.forEach((noise, expected) -> assertThat(
                        NoiseSpectrum.of(qubit(List.of(), HALF_Z, Vector3.X, noise), noise, new double[0], 0.01)
                                .orElseThrow()
                                .at(omega)
                                .getValue())
                .as(noise.type())
                .isCloseTo(expected, within(1e-6 + 1e-5 * expected)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-3, 1, 1e9})
    void aQfiWithoutAFiniteValueIsRefusedInAnyUnit(double unitOfTime) {
        Ensemble uncoupled = Ensemble.of(
                new Probe(Vector3.ZERO, List.of(), Coupling.SIGMA_Z, Vector3.X),
                new Bath(0.8 / unitOfTime, 0, 0),
                BathParameter.STRENGTH,
                0);

        assertThatThrownBy(() -> Evaluation.of(EXACT, uncoupled, Pulse.free(8 * unitOfTime, 0)))
                .hasMessageContaining("no finite value");
    }
}
