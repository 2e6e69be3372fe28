package io.qsense.studies.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.model.Bath;
import io.qsense.model.Coupling;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.Population;
import io.qsense.studies.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyReaderTest {
    static final String STUDY = """
            {
              "format": 1,
              "name": "sample",
              "probe": {"drift": {"z": 1}, "controls": [{"x": 0.5}], "coupling": "sigma_z", "initial": [1, 0, 0]},
              "bath": {"memoryRate": 0.8, "strength": 1, "center": 0},
              "estimate": {"parameter": "memoryRate", "ensemble": [{"from": 0.4, "to": 1.2, "points": 5}]},
              "duration": 8,
              "training": {"segments": 10},
              "checks": [{"metric": "qfi.mean", "min": 0.48, "source": "regression value"}]
            }
            """;

    @TempDir
    Path folder;

    private Study read(String text) {
        return StudyReader.read(Fixtures.write(folder.resolve("study.json"), text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "points": 5        | "points": 0              | :6: estimate.ensemble[0].points: found 0
            "points": 5        | "points": 2.5            | whole number
            "points": 5        | "points": 1e99           | from 1 to 1000000
            [{"from": 0.4, "to": 1.2, "points": 5}] | []  | estimate.ensemble: there are no members
            "from": 0.4        | "from": -0.4             | estimate.ensemble[0].from: memoryRate is -0.4
            "from": 0.4        | "from": 1.4              | swap its ends
            "memoryRate": 0.8  | "memoryRate": -0.8       | :5: bath.memoryRate: memoryRate is -0.8; it must be above 0
            "strength": 1      | "strength": 1e999        | bath.strength
            "strength": 1,     | ``                       | bath: the key "strength" is missing
            "strength": 1      | "strength": 1, "strength": 2 | Duplicate field 'strength'
            "strength"         | "strenght"               | bath.strenght: unknown key; did you mean "strength"?
            "strength": 1      | "strength": "1 MHz"      | the study's duration has none
            "duration": 8      | "duration": "8 us"       | probe.drift.z: 1 has no unit
            "duration": 8      | "duration": "8 MHz"      | not a unit of time
            "duration": 8      | "duration": "8,5 us"     | decimal point
            "duration": 8      | "duration": 0            | duration: found 0
            [1, 0, 0]          | [1, 1, 0]                | :4: probe.initial: initial has length 1.41421
            [1, 0, 0]          | [1, 0]                   | probe.initial: found 2 components
            [1, 0, 0]          | [1, 0, 0], "t1": 1, "t2": 3 | probe.t2: t2 is 3
            {"z": 1}           | {"z": [1, 0.5]}          | probe.drift: this is part of the Hamiltonian and must be Hermitian
            {"x": 0.5}         | "sigma_minus"            | probe.controls[0]: this is part of the Hamiltonian
            "sigma_z"          | "sigmaz"                 | did you mean "sigma_z"?
            "format": 1        | "format": 3, "new": 1    | reads formats 1 to 2, not 3
            "format": 1,       | ``                       | the key "format" is missing
            "sample"           | "../sample"              | cannot name an output folder
            "sample"           | ".."                     | cannot name an output folder
            "sample"           | "index.html"             | cannot name an output folder
            "sample"           | "Aux"                    | Windows or qsense reserves it
            "sample"           | "com1.v2"                | Windows or qsense reserves it
            {"z": 1}           | {"z": 1, "x": null}      | probe.drift.x: found null
            "center": 0        | "center": null           | bath.center: found null
            "duration": 8      | "duration": 8, "readout": {"plusError": null} | readout.plusError: found null
            [1, 0, 0]          | [1, 0, 0], "ground": "up" | The choices are plus, minus
            "center"           | "c\\u001b[2J\\u009b"       | bath.c?[2J?: unknown key
            "center": 0        | "\\u001b": 0, "\\u001b": 0 | Duplicate field '?'
            "segments": 10     | "segments": 2000000      | training.segments
            "segments": 10     | "lambda": 0              | training.lambda
            "segments": 10     | "guess": {"amplitude": 1, "rise": 5} | training.guess.rise
            "qfi.mean"         | "qfi.meen"               | checks[0].metric: "qfi.meen" is unknown; did you mean "qfi.mean"?
            "qfi.mean"         | "audit.bias.max"         | this study has no exact audit
            "min": 0.48,       | ``                       | has no bound and cannot fail
            "min": 0.48        | "expected": 0.48         | expected goes with absolute
            "min": 0.48        | "min": 2, "max": 1       | the lower bound 2 is above
            "min": 0.48        | "min": 1, "kind": "paper" | the key "reason" is missing
            "min": 0.48        | "min": 1, "deviation": {"measured": 0, "reason": "x"} | would leave qfi.mean unguarded
            "duration": 8,     | "duration": 8            | :8: not valid JSON
            """)
    void badInputNamesTheFileThePlaceAndTheFix(String good, String bad, String message) {
        assertThat(STUDY).contains(good);
        assertThatThrownBy(() -> read(STUDY.replace(good, bad)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("study.json:", message);
    }

    private static void assertRelaxes(Study study, Coupling jump, double rate) {
        for (Model model : List.of(study.model(), study.estimand().population().model())) {
            assertThat(model.noise()).hasSize(2);
            assertThat(model.noise().get(1).coupling().constant()).contains(Operator.of(jump));
            assertThat(model.noise().get(1).value("rate").constant()).hasValue(rate);
        }
    }

    private static List<Bath> baths(Study study) {
        Population members = study.estimand().population();
        return IntStream.range(0, members.size())
                .mapToObj(members::member)
                .map(bath -> new Bath(bath[0], bath[1], bath[2]))
                .toList();
    }

    @Test
    void theGroundStateIsMinusUnlessStated() {
        String relaxing = STUDY.replace("[1, 0, 0]", "[1, 0, 0], \"t1\": 4");
        Study unstated = read(relaxing);
        Study plus = read(relaxing.replace("\"t1\"", "\"ground\": \"plus\", \"t1\""));

        assertRelaxes(unstated, Coupling.SIGMA_MINUS, 0.25);
        assertThat(unstated.statedGround()).isEmpty();
        assertThat(unstated.groundNote().orElseThrow()).contains("minus (z = -1), by default");
        assertRelaxes(plus, Coupling.SIGMA_PLUS, 0.25);
        assertThat(plus.groundNote().orElseThrow()).contains("plus (z = +1)");
        assertThat(read(STUDY).groundNote()).isEmpty();
    }

    @Test
    void theDefaultDifferenceStepIsTheSameInEveryUnit() {
        String forward =
                STUDY.replace("\"duration\"", "\"derivative\": {\"method\": \"forward-difference\"}, \"duration\"");
        String lab = forward.replaceAll("(\"(z|memoryRate|strength|from|to)\": )([\\d.]+)", "$1\"$3 1/us\"");
        double perMicrosecond = read(lab.replace(": 8,", ": \"8 us\",")).differenceStep();

        assertThat(read(lab.replace(": 8,", ": \"8000 ns\",")).differenceStep() * 1e3)
                .isCloseTo(perMicrosecond, within(1e-18));
        assertThat(read(forward.replace(": 8,", ": 8000,")).differenceStep() * 1e3)
                .isCloseTo(perMicrosecond, within(1e-18));
        assertThat(read(forward).differenceStep()).isEqualTo(1e-4);
    }

    @Test
    void aNameMayHoldCombiningAccents() {
        assertThat(read(STUDY.replace("sample", "Gue\u0308")).name()).hasSize(4);
    }

    @Test
    void deepNestingAndEmptyFilesAreRefused() {
        assertThatThrownBy(() -> read("[".repeat(100_000)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("nesting depth");
        assertThatThrownBy(() -> read(""))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("empty");
    }

    @Test
    void commentsAndEncodingsChangeNothing() throws IOException {
        String commented = "\uFEFF// Mine.\n"
                + STUDY.replace("\"duration\": 8,", "/* long */ \"duration\": 8.0,")
                        .replace("\n}", ",\n}")
                        .replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("other.json"), commented, StandardCharsets.UTF_16LE);

        assertThat(StudyReader.read(file).hash()).isEqualTo(read(STUDY).hash());
    }

    @Test
    void cyclesGetTwoPiAndTheDurationSetsTheUnit() {
        Study study = read("""
                {"format": 1, "name": "lab", "duration": "8000 ns",
                 "probe": {"drift": {"z": "2 MHz"}, "controls": ["sigma_x"], "coupling": "sigma_z", "initial": [1, 0, 0], "t1": "5 µs"},
                 "bath": {"strength": "3 rad/us", "center": 0},
                 "estimate": {"parameter": "memoryRate", "ensemble": [{"from": "500 /ms", "to": "1e6 1/s", "points": 2}]}}
                """);

        assertThat(study.duration()).isEqualTo(8000);
        double drift = study.model().drift().constant().orElseThrow().get(0, 0).getReal();
        assertThat(drift).isCloseTo(2 * Math.PI * 2e-3, within(1e-17));
        assertRelaxes(study, Coupling.SIGMA_MINUS, 1 / 5000.0);
        assertThat(baths(study)).containsExactly(new Bath(5e-4, 3e-3, 0), new Bath(1e-3, 3e-3, 0));
        assertThat(study.units().conversions()).containsEntry("probe.drift.z", "2 MHz = 0.0125664 rad/ns");
        assertThat(study.units().hertz(drift).orElseThrow()).isCloseTo(2e6, within(1e-6));
    }

    @Test
    void aSpreadMultipliesTheMembers() {
        Study study = read(
                STUDY.replace(
                        "\"parameter\"",
                        "\"spread\": {\"strength\": {\"from\": 0.9, \"to\": 1.1, \"points\": 3}, \"center\": {\"from\": -1, \"to\": 1, \"points\": 2}}, \"parameter\""));

        assertThat(baths(study)).hasSize(30).contains(new Bath(0.4, 0.9, -1), new Bath(1.2, 1.1, 1));
    }
}
