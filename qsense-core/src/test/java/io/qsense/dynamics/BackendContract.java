package io.qsense.dynamics;

import static io.qsense.testing.Fixtures.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.control.Trainer;
import io.qsense.control.Training;
import io.qsense.control.TrainingResult;
import io.qsense.internal.support.Grid;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import io.qsense.testing.ClosedForms;
import io.qsense.testing.Fixtures;
import io.qsense.testing.RandomProblem;
import io.qsense.testing.ReferenceModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every backend must do, under both dynamics. */
abstract class BackendContract {
    private static final Backend REFERENCE = Backend.of(Backend.Kind.SCALAR).withThreads(1);

    abstract Backend backend();

    /** How far a result may lie from the scalar backend's. */
    double allowedDifference() {
        return 0;
    }

    private void assertAgree(List<SensedState> actual, List<SensedState> expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.size(); i++) {
            assertClose(actual.get(i).bloch(), expected.get(i).bloch(), allowedDifference());
            assertClose(actual.get(i).derivative(), expected.get(i).derivative(), allowedDifference());
        }
    }

    private static double[] amplitudes(Pulse pulse) {
        return IntStream.range(0, pulse.segments())
                .mapToDouble(segment -> pulse.amplitude(segment, 0))
                .toArray();
    }

    private Solver solver(Dynamics dynamics) {
        return Solver.of(dynamics).withBackend(backend());
    }

    static List<Arguments> referenceCases() throws IOException {
        try (Stream<Path> folders = Files.list(Fixtures.CASES)) {
            List<Arguments> cases = folders.sorted()
                    .flatMap(folder -> Stream.of(Dynamics.values())
                            .filter(dynamics -> Files.exists(folder.resolve(dynamics.key() + ".csv")))
                            .map(dynamics -> Arguments.of(folder.getFileName().toString(), dynamics)))
                    .toList();
            assertThat(cases).hasSize(16);
            return cases;
        }
    }

    @ParameterizedTest
    @MethodSource("referenceCases")
    void meetsTheReferenceCase(String name, Dynamics dynamics) throws IOException {
        List<double[]> rows = Files.readAllLines(Fixtures.CASES.resolve(name).resolve(dynamics.key() + ".csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        Ensemble ensemble =
                Fixtures.ensemble(name, rows.stream().mapToDouble(row -> row[0]).toArray());

        Evaluation evaluation = Evaluation.of(solver(dynamics), ensemble, Fixtures.pulse(name));

        assertThat(evaluation.solution().ranOn()).startsWith(backend().kind().key());
        List<SensedState> states = evaluation.solution().finalStates();
        assertAgree(
                states,
                Solver.of(dynamics)
                        .withBackend(REFERENCE)
                        .solve(ensemble, Fixtures.pulse(name))
                        .finalStates());
        for (int member = 0; member < rows.size(); member++) {
            double[] row = rows.get(member);
            assertClose(states.get(member).bloch(), new Vector3(row[1], row[2], row[3]), 1e-6);
            assertClose(states.get(member).derivative(), new Vector3(row[4], row[5], row[6]), 1e-6);
            assertThat(evaluation.qfi()[member]).isCloseTo(row[7], within(1e-6 + 1e-5 * row[7]));
        }
    }

    @ParameterizedTest
    @MethodSource("io.qsense.testing.ReferenceModel#names")
    void meetsTheReferenceModel(String name) {
        ReferenceModel reference = ReferenceModel.of(name);

        Solution solution = solver(Dynamics.EXACT).solve(reference.population(), reference.pulse());

        reference.assertMetBy(solution.probeStates().get(0));
        assertThat(solution.ranOn())
                .matches(where -> where.startsWith(backend().kind().key()) || where.endsWith("by rows"));
    }

    @ParameterizedTest
    @EnumSource(Dynamics.class)
    void followsTheClosedFormsAtEverySample(Dynamics dynamics) {
        Vector3 start = new Vector3(0.6, -0.3, 0.5);
        for (BathParameter parameter : BathParameter.values()) {
            assertFollows(dynamics, Fixtures.DEPHASING, parameter, ClosedForms::dephasing);
            assertFollows(
                    dynamics,
                    Fixtures.probe(Coupling.SIGMA_MINUS, start),
                    parameter,
                    (bath, time) -> ClosedForms.decay(bath, start, time));
        }
    }

    private void assertFollows(
            Dynamics dynamics, Probe probe, BathParameter parameter, BiFunction<Bath, Double, Vector3> closedForm) {
        Bath bath = new Bath(0.9, 0.7, 0.4);
        // Segment edges that no sample time falls on, and one that a sample time does.
        Pulse pulse = new Pulse(new double[] {0.37, 1.13, 0, 1.5}, new double[4]);
        Solution solution = solver(dynamics).trace(new Ensemble(probe, parameter, List.of(bath)), pulse, 6);
        for (int sample = 0; sample <= 6; sample++) {
            double time = 0.5 * sample;
            assertThat(solution.times()[sample]).isCloseTo(time, within(1e-15));
            assertClose(solution.state(0, sample).bloch(), closedForm.apply(bath, time), 1e-7);
            assertClose(
                    solution.state(0, sample).derivative(),
                    ClosedForms.derivative(other -> closedForm.apply(other, time), bath, parameter),
                    1e-7);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "EXACT,1",
        "EXACT,3",
        "EXACT,13",
        "EXACT,37",
        "LEADING_ORDER,1",
        "LEADING_ORDER,3",
        "LEADING_ORDER,13",
        "LEADING_ORDER,37"
    })
    void givesTheScalarBitsForAnyMembersAndThreads(Dynamics dynamics, int members) {
        RandomProblem problem = RandomProblem.of(members, members);
        Solution expected = Solver.of(dynamics).withBackend(REFERENCE).trace(problem.ensemble(), problem.pulse(), 3);
        for (int threads : new int[] {1, 3}) {
            Solution actual = Solver.of(dynamics)
                    .withBackend(backend().withThreads(threads))
                    .trace(problem.ensemble(), problem.pulse(), 3);
            assertAgree(actual.finalStates(), expected.finalStates());
            assertAgree(List.of(actual.state(members - 1, 1)), List.of(expected.state(members - 1, 1)));
        }
    }

    @ParameterizedTest
    @CsvSource({"EXACT,LBFGS", "EXACT,KROTOV", "LEADING_ORDER,KROTOV"})
    void trainsTheScalarPulse(Dynamics dynamics, Training.Method method) {
        Ensemble ensemble = Fixtures.dephasing(Grid.of(0.5, 1, 19));
        Training training = Training.defaults()
                .withMethod(method)
                .withSegments(24)
                .withIterations(4)
                .withStarts(2)
                .withMaxAmplitude(1);

        TrainingResult actual =
                Trainer.train(Solver.of(dynamics).withBackend(backend().withThreads(3)), ensemble, 2, training);

        assertThat(actual.history()).hasSize(5);
        TrainingResult expected = Trainer.train(Solver.of(dynamics).withBackend(REFERENCE), ensemble, 2, training);
        assertThat(amplitudes(actual.pulse()))
                .containsExactly(amplitudes(expected.pulse()), within(allowedDifference()));
    }
}
