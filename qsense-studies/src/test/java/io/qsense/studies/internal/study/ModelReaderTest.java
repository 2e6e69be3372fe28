package io.qsense.studies.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Readout;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.Waveform;
import io.qsense.studies.testing.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelReaderTest {
    private static final String STUDY = """
            {"format": 2, "name": "spin",
             "parameters": {
               "sigma": {"from": "0.2 MHz", "to": "1.8 MHz", "scale": "log"},
               "tau": {"from": "3000 ns", "to": "5000 ns", "wanted": false},
               "gain": {"value": 1, "uncertainty": 0.02},
               "loss": {"value": 0.03}},
             "probe": {"drift": {"z": "1 MHz"}, "controls": [{"x": 0.5, "times": "gain"}],
               "initial": [0, 0, 1], "ground": "plus", "t1": "2 ms"},
             "noise": [{"type": "ornstein-uhlenbeck", "coupling": {"z": 0.5}, "sigma": "sigma", "correlationTime": "tau"}],
             "readout": {"plusError": "loss"},
             "duration": "40 us"}
            """;

    @TempDir
    Path folder;

    private Study read(String... replacements) {
        String text = STUDY;
        for (int i = 0; i < replacements.length; i += 2) {
            assertThat(text).contains(replacements[i]);
            text = text.replace(replacements[i], replacements[i + 1]);
        }
        return StudyReader.read(Fixtures.write(folder.resolve("study.json"), text));
    }

    private static Operator at(Study study, OperatorSum sum, String... values) {
        return new Point(study.model(), study.valuesAt(List.of(values))).of(sum);
    }

    private static void assertSame(Operator found, Operator expected) {
        assertThat(found.minus(expected).norm()).as(found.toString()).isLessThan(1e-12);
    }

    @Test
    void aParameterTakesItsDimensionFromItsUseAndKeepsItsUnit() {
        Study study = read();

        assertThat(study.parameterNames()).containsExactly("sigma", "tau", "gain");
        assertThat(study.model().parameters()).extracting(Parameter::wanted).containsExactly(true, false, false);
        assertThat(study.model().center()).containsExactly(new double[] {2 * Math.PI * 0.6, 4, 1}, within(1e-12));
        assertThat(study.unitOf("sigma").show(2 * Math.PI)).isEqualTo("1 MHz");
        assertThat(study.unitOf("tau").show(4)).isEqualTo("4000 ns");
        assertThat(study.readout().plusError()).isEqualTo(0.03);
        assertThat(study.valuesAt(List.of("tau=7 ms,sigma=2", "gain=0.9"))).containsExactly(2, 7000, 0.9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'z': 0.5, 'times': '2 MHz'}",
                "{'z': '1 MHz', 'times': 'gain'}",
                "{'z': 'gain', 'times': '1000 kHz'}",
                "{'z': 'sigma', 'times': 2}",
                "{'z': 2, 'times': 'sigma'}",
                "{'operator': 'sigma_z', 'times': '1 MHz'}",
                "{'matrix': [['1 MHz', 0], [0, '-1 MHz']]}",
                "[{'z': 'sigma'}, [{'matrix': [[1, 0], [0, -1]], 'times': 'sigma'}]]"
            })
    void theUnitOfADriftMayStandOnEitherFactor(String drift) {
        Study study = read("{\"z\": \"1 MHz\"}", drift.replace('\'', '"'));

        assertSame(
                at(study, study.model().drift(), "sigma=0.5 MHz"),
                Operator.pauli(Vector3.Z).times(2 * Math.PI));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'y': 'gain'}",
                "{'matrix': [[0, [0, -1]], [[0, 1], 0]], 'times': 'gain'}",
                "[{'matrix': [[0, [0, -1]], [0, 0]], 'times': 'gain'}, {'matrix': [[0, 0], [[0, 'gain'], 0]]}]"
            })
    void partsThatAreHermitianOnlyTogetherMakeAControl(String control) {
        Study study = read("{\"x\": 0.5, \"times\": \"gain\"}", control.replace('\'', '"'));

        assertSame(
                at(study, study.model().controls().get(0), "gain=3"),
                Operator.pauli(Vector3.Y).times(3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [0.6, 0, "gain"]                          | gain=0.8 | 0.6 | 0    | 0.8
            {"ket": [0.707, [0, 0.707]]}              | gain=1   | 0   | 1    | 0
            {"ket": [1, [0, "gain"]]}                 | gain=2   | 0   | 0.8  | -0.6
            {"matrix": [[0.9, 0.1], [0.1, 0.1]]}      | gain=1   | 0.2 | 0    | 0.8
            """)
    void theInitialStateHasThreeForms(String initial, String values, double x, double y, double z) {
        Study study = read("[0, 0, 1]", initial, "\"value\": 1,", "\"value\": 0.5,");

        assertSame(at(study, study.model().initial(), values), Operator.state(2, new Vector3(x, y, z)));
    }

    @Test
    void t2MayEqualTwiceT1InAnyUnits() {
        assertThat(read("\"t1\": \"2 ms\"", "\"t1\": \"0.3 us\", \"t2\": \"600 ns\"")
                        .model()
                        .noise())
                .hasSize(2);
    }

    /** k/h is 20.836619 GHz per kelvin. */
    @Test
    void temperaturesAndTheStrengthOfAModeHaveUnitsOfTheirOwn() {
        Study study = StudyReader.read(Path.of("src/test/resources/every-key-2.json"));

        assertThat(study.valuesAt(List.of("heat=1 K"))[0]).isCloseTo(2 * Math.PI * 20.836619, within(1e-5));
        assertThat(study.unitOf("heat").show(study.estimand().range().high())).isEqualTo("80 mK");
        assertThat(study.model().noise().get(0).value("strength").constant().orElseThrow())
                .isCloseTo(0.3 * Math.pow(2 * Math.PI * 1e-3, 1.5), within(1e-15));
        assertThat(study.model().measurement().outcomes())
                .extracting(Measurement.Outcome::name)
                .containsExactly("g", "e", "f");
        assertThat(study.model().measurement().misreadings())
                .singleElement()
                .satisfies(each ->
                        assertThat(List.of(each.actual(), each.reported())).containsExactly(2, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "sigma": "sigma"         | "sigma": "sigm"                   | 9: noise[0].sigma: there is no parameter "sigm"; did you mean "sigma"
            "sigma": "sigma"         | "sigma": "1 MHz"                  | 3: parameters.sigma: nothing uses
            "t1": "2 ms"             | "t1": "sigma"                     | 8: probe.t1: "sigma" is a time here, but a frequency at noise[0].sigma
            "plusError": "loss"      | "plusError": "tau"                | 10: readout.plusError: "tau" is a pure number here, but a time at noise[0].correlationTime
            "from": "3000 ns"        | "from": 3                         | 4: parameters.tau.from: 3 has no unit
            "from": "3000 ns"        | "from": "-1 ns"                   | as noise[0].correlationTime it must be above 0
            "from": "3000 ns"        | "from": "6 us"                    | 4: parameters.tau: from is 6 and to is 5
            "from": "0.2 MHz"        | "from": 0                         | 3: parameters.sigma: sigma is on a log scale from 0
            "value": 0.03            | "value": "3 MHz"                  | 6: parameters.loss.value: this is a pure number
            "value": 0.03            | "value": 3                        | 10: readout: plusError and minusError add up to 3
            "value": 0.03            | "value": 0.03, "to": 1            | 6: parameters.loss.to: this does not go with value
            "value": 0.03            | "value": null                     | 6: parameters.loss.value: found null
            "uncertainty": 0.02      | "uncertainty": 0                  | 5: parameters.gain.uncertainty: found 0
            "uncertainty": 0.02      | "uncertainty": 1, "wanted": true  | a wanted parameter needs a range
            "ground": "plus",        | ``                                | 8: probe.t1: t1 needs the outcome
            "t1": "2 ms"             | "t1": "2 ms", "t2": "5 ms"        | 8: probe.t2: t2 is 5000
            "t1": "2 ms"             | "t1": "1 us", "t2": "tau"         | 8: probe.t2: t2 is above 2 × t1
            {"z": "1 MHz"}           | {"z": "1 MHz", "times": "1 MHz"}  | 7: probe.drift.times: this is a pure number
            {"z": "1 MHz"}           | {"z": 1, "times": 2}              | 7: probe.drift.times: 2 has no unit
            {"z": "1 MHz"}           | "sigma_z"                         | 7: probe.drift: a study with units needs a drift with units
            {"x": 0.5, "times"       | {"x": [0, 1], "times"             | 7: probe.controls[0]: a control must be Hermitian
            {"x": 0.5, "times"       | {"times"                          | 7: probe.controls[0]: give exactly one of
            {"z": 0.5}               | {"matrix": [[1, 0], [0]]}         | 9: noise[0].coupling.matrix[1]: found 1 entries
            {"z": 0.5}               | "sigma_minus"                     | 9: noise[0]: the coupling of ornstein-uhlenbeck noise must be Hermitian
            [0, 0, 1]                | {"ket": [1, 0, 0]}                | 7: probe.drift.z: this is an operator of a qubit, but the probe has 3 levels
            [0, 0, 1]                | {"ket": [1, 1]}                   | 8: probe.initial.ket: the populations add up to 2
            [0, 0, 1]                | [1, 0, "gain"]                    | 8: probe.initial: the initial state has a negative population
            ornstein-uhlenbeck       | ornstein                          | did you mean
            "correlationTime"        | "rate"                            | 9: noise[0].rate: unknown key
            "plusError": "loss"      | "outcomes": {"a": [0], "b": [0]}  | 10: readout.outcomes: the outcomes' chances do not add up to 1
            "duration"               | "bath": {}, "duration"            | 11: bath: unknown key
            """)
    void badInputNamesThePlaceAndTheFix(String old, String replacement, String message) {
        assertThatThrownBy(() -> read(old, replacement))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("study.json:", message);
    }

    @Test
    void trainingAloneNeedsOneWantedParameter() {
        assertThat(read(", \"wanted\": false", "").model().parameters()).hasSize(3);
        assertThatThrownBy(() -> read(", \"wanted\": false", "", "\"duration\"", "\"training\": {}, \"duration\""))
                .hasMessageContainingAll("study.json:2: parameters:", "exactly one wanted parameter", "sigma, tau");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma=1,sigma=2 | given twice
            loss=0.1        | is a constant
            taw=1           | did you mean "tau"
            tau=1 MHz       | tau: "MHz" is not a unit of time
            tau=-1          | must be above 0
            tau=1,5         | "5" is not NAME=VALUE
            """)
    void valuesOnTheCommandLineAreCheckedToo(String values, String message) {
        assertThatThrownBy(() -> read().valuesAt(List.of(values)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void formatOneHasOnlyItsTrueUnknownsAsParameters() {
        assertThat(Fixtures.study("free-dephasing").parameterNames()).hasSize(1);
        assertThat(StudyReader.read(Path.of("src/test/resources/every-key.json"))
                        .parameterNames())
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    "value": 0.8                             | {"x": 0.5, "times": "gain"}       | 1    | true
                    "value": 0.8, "nominal": 0.8             | {"x": 0.5, "times": "gain"}       | 0.8  | false
                    "value": 0.8, "uncertainty": 0.01        | {"x": 0.5, "times": "gain"}       | 1    | true
                    "from": 0.6, "to": 0.9                   | [{"x": 0.3, "times": "gain"}, {"y": 0.4, "times": "gain"}] | 1 | true
                    "from": 0.6, "to": 1.1                   | {"x": 0.5, "times": "gain"}       | 1    | false
                    "from": 0.6, "to": 1.1, "nominal": 0.7   | {"x": 0.5, "times": "gain"}       | 0.7  | false
                    "from": 0.4, "to": 0.8                   | {"x": "gain"}                     | 1.2  | false
                    "from": 0, "to": 1.5                     | [{"x": 0.5}, {"y": 0.5, "times": "gain"}] | 1.25 | true
                    "value": 0.1, "nominal": 0               | {"x": 0.5, "y": "gain"}           | 1    | false
                    """)
    void pulsesAreTimedForTheNominalValue(String gain, String control, double rabi, boolean warned) {
        Study study = read("\"value\": 1, \"uncertainty\": 0.02", gain, "{\"x\": 0.5, \"times\": \"gain\"}", control);

        assertThat(Waveform.piTime(study.model(), 1)).isCloseTo(Math.PI / rabi, within(1e-12));
        assertThat(study.physics().timing().warnings())
                .hasSize(warned ? 1 : 0)
                .allMatch(each -> each.contains("nominal"));
        assertThat(study.physics().timing().warnings(Stream.of(Sequence.spinLock(1, 1))))
                .isEmpty();
    }

    @Test
    void nominalOutsideAControlIsRefused() {
        assertThatThrownBy(() -> read("\"value\": 0.03", "\"value\": 0.03, \"nominal\": 0"))
                .hasMessageContainingAll("parameters.loss.nominal", "no control has loss");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3e4 Hz^2/Hz", "0.03 kHz²/Hz", "3e-2 MHz^2 / MHz"})
    void aOneSidedLevelDephasesAsItsFilterIntegralSays(String level) {
        Study study = read(
                "\"value\": 0.03", "\"value\": 0.03}, \"level\": {\"value\": \"" + level + "\"", "\"noise\": [", """
                "noise": [{"type": "power-law", "coupling": {"z": 0.5}, "level": "level", "reference": "10 kHz",
                           "exponent": 1, "low": "0.001 Hz", "high": "10 GHz"},
                """);
        Model model = study.model();
        Model alone = Model.of(
                List.of(),
                OperatorSum.pauli(0, 0, 0),
                List.of(OperatorSum.pauli(0.5, 0, 0)),
                OperatorSum.of(Operator.state(2, Vector3.X)),
                List.of(model.noise().get(0)),
                Measurement.of(Readout.ideal(Vector3.X)));

        double plus = new Predictor(Solver.of(Dynamics.EXACT), alone, List.of(Experiment.of(Sequence.cpmg(10, 1))))
                .predict(Population.of(alone, List.of(alone.center())).differentiatedBy(List.of()))
                .get(0)
                .orElseThrow()
                .get(0)
                .of(0);

        // Under a one-sided A/f in Hz²/Hz, an echo decays as exp(−2π² A t² ln 2).
        double exponent = 2 * Math.PI * Math.PI * 3e4 * 1e4 * 1e-10 * Math.log(2);
        assertThat(2 * plus - 1).isCloseTo(Math.exp(-exponent), within(1e-4));
    }

    @Test
    void onlyALevelTakesTheUnitOfASpectrum() {
        assertThatThrownBy(() -> read("0.2 MHz", "0.2 Hz^2/Hz")).hasMessageContaining("is a unit of a spectrum");
    }
}
