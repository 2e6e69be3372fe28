package io.qsense.studies.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.testing.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentTableTest {
    private static final String QUBIT = """
            {"format": 2, "name": "qubit", "parameters": {"t1": {"from": "1 us", "to": "50 us"}}, "duration": "20 us",
             "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}], "initial": [0, 0, 1], "ground": "plus", "t1": "t1"},
             "noise": []}
            """;
    private static final String QUTRIT = """
            {"format": 2, "name": "qutrit", "parameters": {"a": {"from": 0, "to": 1}}, "duration": 20,
             "probe": {"drift": {"matrix": [[0, 0, 0], [0, 1, 0], [0, 0, 2]], "times": "a"}, "controls": [], "initial": {"ket": [1, 0, 0]}},
             "noise": [], "readout": {"outcomes": {"g": [0], "e": [1], "f": [2]}}}
            """;
    private static final Vector3 DOWN = new Vector3(0, 0, -1);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path file(String name, String text) {
        AtomicFiles.write(folder.resolve(name), text.replace('~', '\n'));
        return folder.resolve(name);
    }

    private ExperimentTable read(String study, String table, Map<String, String> supplied) {
        TableFacts facts = new TableFacts(supplied, List.of(), List.of(), Optional.empty(), Optional.empty());
        return ExperimentTable.read(
                List.of(file("data.csv", table)),
                StudyReader.read(file("study.json", study)),
                path -> facts,
                new Remarks(note -> {}, warnings::add));
    }

    private ExperimentTable read(String table) {
        return read(QUBIT, table, Map.of());
    }

    @ParameterizedTest
    @CsvSource({"qubit, 3", "temperature (mK), 2"})
    void twoFilesOfOtherConditionsAreNotPooled(String column, int secondLength) {
        Study study = StudyReader.read(file("study.json", QUBIT));
        Path first = file("a.csv", column + ",sequence,duration,plus,minus~0,free,2,3,1");
        Path second = file("b.csv", column + ",sequence,duration,plus,minus~1,free," + secondLength + ",3,1");

        assertThatThrownBy(() -> ExperimentTable.read(List.of(first, second), study, Remarks.NONE))
                .hasMessageContainingAll("a.csv", "b.csv", "must not be pooled");
    }

    @Test
    void blocksThatOnlyCommentsTellApartAreNotPooledInSilence() {
        read("# run: 1~sequence,duration,plus,minus~free,2,3,1~# run: 2~free,2,2,2");
        assertThat(warnings).isEmpty();

        read("# temperature: 20~sequence,duration,plus,minus~free,2,3,1~# temperature: 80~free,2,2,2");
        assertThat(warnings).singleElement().asString().contains("change \"temperature\"");
    }

    @ParameterizedTest
    @CsvSource({"'1, 0, 1, 0', false", "'0, 0, 1, 0', true"})
    void aLargerProbeSeesDephasingInAnyCoherence(String ket, boolean blind) {
        read(
                """
{"format": 2, "name": "pair", "parameters": {"a": {"from": 0, "to": 1}}, "duration": 20,
 "probe": {"drift": {"matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -1, 0], [0, 0, 0, -1]], "times": "a"},
           "controls": [{"matrix": [[0, 0, 0.5, 0], [0, 0, 0, 0.5], [0.5, 0, 0, 0], [0, 0.5, 0, 0]]}], "initial": {"ket": [%s]}}}
""".formatted(blind ? ket : ket.replace("1", "0.70710678")),
                "sequence,duration,pulses,plus,minus~cpmg,2,1,3,1",
                Map.of());

        assertThat(warnings.stream().anyMatch(warning -> warning.contains("see no dephasing")))
                .isEqualTo(blind);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sequence,duration,plus,minus~free,2,3,1",
                "Sequence;Delay (ns);p1;Shots~FREE;2000;0,25;4",
                "# sequence: free~# shots: 4~delay_us\tP(0)~2\t0.75",
                "type,wait_s,n0,n1~idle,2e-6,3,1~idle,3e-6,0,0",
                "sequence,time,excited,shots~free,2 us,1,4",
                "sequence,duration,outcome,count~free,2,0,3~free,2,1,1",
                "sequence,duration,outcome~free,2,0~free,2,1~free,2,0~free,2,0",
                "sequence,duration,probability (%),shots~free,2,75,4~free,3,NaN,4",
                "sequence,duration,expectation,shots~free,2,0.5,4",
                "sequence,duration,probability,error,shots~free,2,0.75,0.22,4",
                "pulses,duration,plus,minus~0,2,3,1",
                "time,sequence,delay_us,plus,minus~1700000000,free,2,3,1",
                "[{\"sequence\": \"free\", \"delay_us\": 2, \"counts\": {\"0x0\": 3, \"0x1\": 1}}]"
            })
    void readsOneRowInManyShapes(String table) {
        assertThat(read(table).rows()).singleElement().satisfies(row -> {
            assertThat(row.experiment()).isEqualTo(Experiment.of(Sequence.free(2)));
            assertThat(row.observation().counted()).containsExactly(3, 1);
        });
    }

    @Test
    void aLabsNamesSayWhereEachExperimentStarts() {
        ExperimentTable table = read(
                "sequence,delay,amplitude (MHz),plus,minus~Ramsey,1,,1,1~Hahn echo,2,,1,1~T1,3,,1,1~rabi,4,0.5,1,1~CPMG-8,5,,1,1");

        assertThat(table.experiments())
                .containsExactly(
                        Experiment.of(Sequence.free(1), Vector3.X, Vector3.X),
                        Experiment.of(Sequence.cpmg(2, 1), Vector3.X, Vector3.X),
                        new Experiment(Sequence.free(3), Optional.of(DOWN), Optional.empty()),
                        Experiment.of(Sequence.spinLock(4, Math.PI)),
                        Experiment.of(Sequence.cpmg(5, 8)));
        assertThat(warnings).singleElement().asString().contains("see no dephasing");
    }

    @Test
    void readsSpacingsPhasesAndSuppliedColumns() {
        ExperimentTable table = read(
                QUBIT,
                "half-spacing (ns),phase (deg),p~500,0,1.02",
                Map.of("sequence", "cpmg", "pulses", "4", "initial", "x", "amplitude", "50 rad/us"));

        assertThat(table.experiments()).containsExactly(Experiment.of(Sequence.cpmg(4, 4, 50), Vector3.X, Vector3.X));
        assertThat(table.observations().get(0).value()).isEqualTo(1.02);
        assertThat(table.observations().get(0).shots()).isZero();
    }

    @Test
    void oneTableMayMixCountsProbabilitiesAndSignals() {
        List<Observation> rows =
                read("sequence,duration,plus,minus,p1,error,signal,reference~free,1,3,1~free,2,,,0.2,0.01~free,3,,,,30,900,1000")
                        .observations();

        assertThat(rows).extracting(Observation::value).containsExactly(0.75, 0.8, 0.9);
        assertThat(rows).extracting(row -> row.error().orElse(0)).containsExactly(0.0, 0.01, 0.03);
        assertThat(rows).extracting(row -> row.channel().isPresent()).containsExactly(false, false, true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sequence,duration,f,g,e~free,2,1,5,2",
                "sequence,duration,p_g,p_e,p_f,shots~free,2,0.625,0.25,0.125,8",
                "sequence,duration,outcome,count~free,2,e,2~free,2,g,5~free,2,f,1"
            })
    void readsNamedOutcomes(String table) {
        assertThat(read(QUTRIT, table, Map.of()).observations().get(0).counted())
                .containsExactly(5, 2, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            delay_us,plus,minus~1,3,1                                   | --sequence ramsey
            sequence,duration,plus,minus~ramsy,1,3,1                    | did you mean "ramsey"
            sequence,duration,plus,minus~cpmg,1,3,1                     | row 1: cpmg needs its number
            sequence,duration,pulses,plus,minus~echo,1,2,3,1            | call it cpmg
            sequence,duration,plus,minus~rabi,1,3,1                     | needs the drive's amplitude
            pulses,duration,amplitude,plus,minus~0,1,,3,1~4,1,1,3,1     | row 2: 4 π pulses at this amplitude
            sequence,duration,plus,minus~free,-1,3,1                    | row 1: the duration is -1
            sequence,duration,plus,minus~free,15000,3,1                 | give the durations' unit
            sequence,duration,plus,minus,shots~free,1,36,64,1000        | do not add up to shots
            sequence,duration,plus,minus~free,1,3.5,1                   | raw counts
            sequence,duration,probability~free,1,36                     | name the column signal
            sequence,duration,probability,shots~free,1,1.02,100         | give an error in place of the shots
            sequence,duration,probability,error~free,1,1,0              | infinitely sure
            sequence,duration,qubit,plus,minus~free,1,0,3,1~free,1,1,3,1 | "qubit" varies
            sequence,duration,n0,n1,n2~free,1,3,1,1                     | a further outcome
            sequence,duration,shots~free,1,100                          | If this is a plan
            """)
    void refusesWhatItWouldMisread(String table, String advice) {
        assertThatThrownBy(() -> read(table))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("data.csv")
                .hasMessageContaining(advice);
    }

    @Test
    void asksWhatTauMeansInAnEcho() {
        assertThat(read("sequence,tau,plus,minus~echo,2,3,1")
                        .experiments()
                        .get(0)
                        .sequence()
                        .duration())
                .isEqualTo(2);
        assertThat(warnings).singleElement().asString().contains("half-spacing");
    }

    @Test
    void stopsReadingAtTheLimit() {
        assertThatThrownBy(() -> read("sequence,duration,plus,minus" + "~free,1,3,1".repeat(100_001) + "~\"unclosed"))
                .hasMessageContaining("more rows than the limit of 100000");
    }

    @Test
    void aPlanReadsBackAndItsCountsFindTheirPulsesFromAnotherFolder() {
        Study study = StudyReader.read(file("study.json", QUBIT));
        List<Experiment> experiments = List.of(
                Experiment.of(Sequence.cpmg(10.0 / 3, 2, 7.1), DOWN, Vector3.Y),
                Experiment.of(Sequence.spinLock(1, -2), new Vector3(0.5, 0, 0), DOWN),
                Experiment.of(Sequence.of(new Pulse(new double[] {0.25, 1.5}, new double[] {1, -2}))));

        List<PlanFile.Row> written = PlanFile.rows(folder.resolve("plan"), experiments, new long[] {4, 5, 6});
        PlanFile.files(folder.resolve("plan"), study, written)
                .forEach((name, text) -> Fixtures.write(folder.resolve("plan").resolve(name), text));

        assertThat(PlanFile.read(folder.resolve("plan/plan.csv"), study, TableFacts.NONE, Remarks.NONE))
                .isEqualTo(written);
        ExperimentTable played =
                read(PlanFile.withCounts(study, written, Collections.nCopies(3, Observation.counts(3, 1)), folder));
        assertThat(played.experiments()).isEqualTo(experiments);
    }
}
