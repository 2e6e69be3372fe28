package io.qsense.studies.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.estimation.Counts;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.testing.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables ~ ends a line. The qubit relaxes, and the study lasts 2 us. */
class CountsShapesTest {
    private static final Readout Z = Readout.ideal(Vector3.Z);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private List<Counts> read(String text) {
        return read(text, Optional.of(Outcome.PLUS), true, Optional.empty());
    }

    private List<Counts> read(String text, Optional<Outcome> ground, boolean relaxes, Optional<Outcome> zero) {
        String study = """
                {"format": 2, "name": "qubit", "parameters": {"a": {"from": "1 kHz", "to": "2 kHz"}}, "duration": "2 us",
                 "probe": {%s%s"drift": {"z": 0.5, "times": "a"}, "controls": [], "initial": [0, 0, 1]}, "noise": []}
                """.formatted(
                ground.map(state -> "\"ground\": \"" + state.key() + "\", ").orElse(""),
                relaxes ? "\"t1\": \"9 us\", " : "");
        return CountsTable.read(
                Fixtures.write(folder.resolve("counts.txt"), text.replace('~', '\n')),
                StudyReader.read(Fixtures.write(folder.resolve("study.json"), study)),
                new TableFacts(Map.of(), List.of(), List.of(), Optional.empty(), zero),
                new Remarks(note -> {}, warnings::add));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plus,minus~3,1",
                "basis,plus,minus,shots~z,3,1,4",
                "0,1~3,1",
                "1,0~1,3",
                "basis;n1;n0~Z;1;3",
                "+1,-1~3,1",
                "1,-1~3,1",
                "ground,excited~3,1",
                "n1,shots~1,4",
                "p1,shots~0.25,4",
                "P(0),P(1),shots~0.75,0.25,4",
                "probability,shots~0.75,4",
                "plus (%),minus (%),shots~75,25,4",
                "# shots: 4~p1~0.25",
                "outcome,count~1,1~0,3",
                "state counts~0x0 3~0x1 1",
                "outcome,probability,shots~0,0.75,4~1,0.25,4",
                "shot,outcome~0,0~1,1~2,0~3,0",
                "0~1~0~0",
                "result~1~-1~1~1",
                "0.000e+00~1.000e+00~0.000e+00~0.000e+00",
                "outcome~plus~minus~plus~plus",
                "delay_ns,plus,minus~2000,3,1",
                "{\"0\": 3, \"1\": 1}",
                "{'0x1': 1, '0x0': 3}",
                "{\"shots\": 4, \"counts\": {\"0\": 3, \"1\": 1}}",
                "{\"z\": {\"0\": 3, \"1\": 1}}",
                "[{\"0\": 3, \"1\": 1}]",
                "[0, 0, 1, 0]",
                "{\"memory\": [\"0x0\", \"0x1\", \"0x0\", \"0x0\"], \"shots\": 4}"
            })
    void eachShapeIsThreePlusAndOneMinus(String text) {
        assertThat(read(text)).containsExactly(new Counts(Z, 3, 1));
    }

    @Test
    void runsStayApart() {
        List<Counts> counts = read("Basis;Plus;Minus~Z;1 000;2.000.000~-x;5;0~Basis;Plus;Minus~z;1e3;7,0~(0 -3 4);1;2");

        assertThat(counts)
                .containsExactly(
                        new Counts(Z, 1000, 2_000_000),
                        new Counts(Z.along(new Vector3(-1, 0, 0)), 5, 0),
                        new Counts(Z, 1000, 7),
                        new Counts(Z.along(new Vector3(0, -0.6, 0.8)), 1, 2));
        assertThat(read(CountsFile.format(counts))).isEqualTo(counts);
        for (String text : List.of(
                "outcome,count~0,2~1,1~0,1", "run,outcome~1,0~1,1~2,0~1,0", "[{\"0\": 2, \"1\": 1}, {\"0\": 1}]")) {
            assertThat(read(text)).containsExactly(new Counts(Z, 2, 1), new Counts(Z, 1, 0));
        }
    }

    @Test
    void zeroAndOneNeedTheGroundStateWhereItMatters() {
        Optional<Outcome> minus = Optional.of(Outcome.MINUS);

        assertThat(read("0,1~3,1", Optional.empty(), false, Optional.empty())).containsExactly(new Counts(Z, 3, 1));
        assertThatThrownBy(() -> read("0,1~3,1", Optional.empty(), true, Optional.empty()))
                .hasMessageContaining("add \"ground\": \"plus\"");
        assertThatThrownBy(() -> read("0,1~3,1", minus, true, Optional.empty())).hasMessageContaining("--zero minus");
        assertThat(read("0,1~3,1", minus, true, minus)).containsExactly(new Counts(Z, 1, 3));
        assertThat(read("g,e~3,1", minus, true, Optional.empty())).containsExactly(new Counts(Z, 1, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            basis;plus;minus~z;1,000;5             | may be a decimal or grouped thousands
            basis;plus;minus~z;1.000;5             | may be a decimal or grouped thousands
            basis;plus;minus~z;352.5;647.5         | give the raw counts
            basis;plus;minus~z;-1;5                | whole number
            basis;plus;minus~z;1e30;5              | whole number
            basis;plus;minus~w;1;5                 | a basis is x, y, z
            basis;plus;minus~#N/A;1;5              | basis is "#N/A"
            basis;plus;minus~(0 0 0);1;5           | has no direction
            basis;plus;minus~z;0;0                 | every count is 0
            plus,minus,shots~36,64,1000            | do not add up to shots
            p0,p1,shots~0.30,0.60,1000             | do not add up to shots
            p1,shots~0.64749,1000                  | give the raw counts
            p1,shots~64,1000                       | no share of raw counts
            p1~0.64                                | --shots
            delay_us,plus,minus~1,3,1~2,3,1        | the column "delay_us" varies
            tau,basis,plus,minus~1,x,3,1~2,z,3,1   | the column "tau" varies
            coil,plus,minus~a,3,1~b,3,1            | --ignore-columns "coil"
            delay_us,plus,minus~3,3,1              | the study's duration is 2
            outcome,count~00,3~01,1                | several qubits
            outcome~0~1~-1                         | in several ways
            {"0": 3, "1": 1, "2": 1}               | "2" seems to be a further outcome
            {"00": 3, "01": 1}                     | lacks the counts
            {"0": 3, "0": 1}                       | not valid JSON
            {"0": 3, "1": null}                    | not a number
            {"a": {"0": 3}, "b": {"0": 1}}         | stands in several places
            run,plus,minus~1,3,1~2,3,1~Total,6,2   | row 3: this seems to sum up
            ``                                     | the file is empty
            n,outcome~1,0~2,0~3,1~4,0~5,1          | "n" seems to number the rows
            35,65                                  | --count-columns
            """)
    void doubtfulCountsAreRefused(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("counts.txt", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            basis,plus,minus,signal~x,3,1,0.5~z,1,3,-0.5 | ignored "signal"
            plus,minus~5,6~basis,plus,minus~z,3,1        | ignored "5,6" and the other lines above
            plus,minus~36,64                             | percentages
            p1,shots~0.64,1000000                        | rounding may exceed the shot noise
            """)
    void whatMayMisleadIsAWarning(String text, String warning) {
        read(text);

        assertThat(warnings).singleElement().asString().contains(warning);
    }
}
