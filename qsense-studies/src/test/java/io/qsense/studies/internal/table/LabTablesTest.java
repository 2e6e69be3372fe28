package io.qsense.studies.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Sequence;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.fit.FitTask;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.testing.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that could be misread without a word. In them ~ ends a line, and the study counts in us. */
class LabTablesTest {
    private static final String STUDY = """
            {"format": 2, "name": "qubit", "parameters": {"t1": {"from": "1 us", "to": "50 us"}}, "duration": "20 us",
             "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}], "initial": [1, 0, 0], "ground": "plus", "t1": "t1"},
             "noise": []%s}
            """;

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Remarks remarks = new Remarks(notes::add, warnings::add);

    private Path file(String name, String text) {
        return Fixtures.write(folder.resolve(name), text.replace('~', '\n'));
    }

    private Study study(String keys) {
        return StudyReader.read(file("study.json", STUDY.formatted(keys)));
    }

    private ExperimentTable read(String table) {
        return read(study(""), file("data.csv", table));
    }

    private ExperimentTable read(Study study, Path... tables) {
        return ExperimentTable.read(List.of(tables), study, path -> FitTask.facts(study, path, remarks), remarks);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# time unit: ns~sequence,delay,plus,minus~free,2000,3,1~free,4000,1,3",
                "# All delays are in nanoseconds.~sequence,delay,plus,minus~free,2000,3,1~free,4000,1,3",
                "# units: MHz, ms~sequence,t,plus,minus~free,0.002,3,1~free,0.004,1,3",
                "sequence,delay,plus,minus~free,2e-6,3,1~free,4e-6,1,3~# delay [s]",
                "# Bob's second try: T1 = 0.02 ms, pi pulse (ns): 40~sequence,delay,plus,minus~free,2,3,1~free,4,1,3",
                "sequence,delay,unit,plus,minus~free,2000,ns,3,1~free,4000,ns,1,3",
                "# delay (ns): 2000 to 4000~sequence,delay,plus,minus~free,2000,3,1~free,4000,1,3",
                "# time in s since the start~time,sequence,delay (ns),plus,minus~0,free,2000,3,1~9,free,4000,1,3",
                "time_unit,sequence,delay,plus,minus~ns,free,2000,3,1~us,free,4,1,3",
                "sequence,delay,,plus,minus~free,2000,ns,3,1~free,4000,ns,1,3",
                "sequence,delay,p0,shots~free,2,75%,4~free,3,#N/A,4~free,4,25.0 %,4",
                "# populations in percent~sequence,delay,p0,shots~free,2,75,4~free,4,25,4",
                "sequence,delay,plus,minus,note~free,2,3,1,\"cold,~then \"\"warm\"\"\"~free,4,1,3,",
                "note,sequence,delay,plus,minus~\"one~~# two\",free,2,3,1~,free,4,1,3",
                "sequence,\"delay~(ns)\",plus,minus~free,2000,3,1~free,4000,1,3",
                "{'sequence':{'0':'free','1':'free'},'delay':{'0':2.0,'1':4.0},'plus':{'0':3,'1':1},'minus':{'0':1,'1':3}}",
                "{'0':{'sequence':'free','delay':2,'0':3,'1':1},'1':{'sequence':'free','delay':4,'0':1,'1':3}}",
                "{'columns':['sequence','delay','plus','minus'],'index':[0,1],'data':[['free',2,3,1],['free',4,1,3]]}",
                "{'schema':{'fields':[]},'data':[{'index':0,'sequence':'free','delay':2,'plus':3,'minus':1},"
                        + "{'index':1,'sequence':'free','delay':4,'plus':1,'minus':3}]}",
                "{'sequence':'free','delay':2,'plus':3,'minus':1}~{'sequence':'free','delay':4,'plus':1,'minus':3}"
            })
    void eachIsTheSameTwoRows(String text) {
        ExperimentTable table = read(text);

        assertThat(table.experiments())
                .containsExactly(Experiment.of(Sequence.free(2)), Experiment.of(Sequence.free(4)));
        assertThat(table.observations())
                .extracting(Observation::counted)
                .containsExactly(new double[] {3, 1}, new double[] {1, 3});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `# time unit: ns~sequence,delay (us),p0~free,2,0.5`             | is in us, but the comment
            `# the x axis is nanoseconds~sequence,delay,p0~free,2,0.5`      | speaks of nanoseconds
            `# wait time in ms is set by hand~sequence,duration,p0~free,2,0.5` | speaks of ms
            `# time unit: min~sequence,delay,p0~free,2,0.5`                 | not a unit of time
            sequence,delay,unit,p0~free,2,ns,0.5~free,2,,0.5~free,3,us,0.5  | row 2: the column unit is empty
            `# time unit: 4 ns~sequence,delay,p0~free,2,0.5`                | not a unit of time
            sequence,delay,unit,p0~free,2,clk,0.5                           | not a unit of time
            sequence,delay,phase (grad),p0~free,2,100,0.5                   | not a unit of angle
            sequence,delay,p0 (mV)~free,2,0.5                               | cannot convert
            sequence,delay,p0,shots (k)~free,2,0.5,4                        | cannot convert
            sequence,delay,p0,error (95% CI)~free,2,0.5,0.1                 | one standard error
            sequence,delay,p0,error~free,2,50%,0.02                         | write both in %
            sequence,delay,signal (mV),error (uV)~free,2,5,20               | the same one
            sequence,delay,signal,error (%)~free,2,5,2                      | the same one
            sequence,delay,signal,shots~free,2,50,100~free,4,90,200         | a sum over the shots or a mean
            `# sequence: t1~delay,p0~2,0.5~# sequence: echo~2,0.4`          | both "t1" and "echo"
            sequence,delay,p0,note~free,2,0.5,"~free,4,0.4,"                | a quote is not closed
            [{'sequence':'free','delay':2,'n0':3},{'sequence':'free','delay':4,'n0':1}] | how many shots
            {'delay':{'(0, 1)':2},'p0':{'(0, 1)':0.5}}                      | reset_index()
            """)
    void refusesWhatHasTwoReadings(String text, String advice) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("data.csv", advice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# amplitude in MHz, phase in degrees~sequence,delay,amplitude,phase,p0~rabi,2,0.5,90,0.5",
                "sequence,delay,amplitude,unit,phase (pi),p0~rabi,2,500,kHz,0.5,0.5"
            })
    void amplitudesAndPhasesKeepTheirUnits(String text) {
        Experiment experiment = read(text).experiments().get(0);

        assertThat(experiment.sequence().amplitude()).isCloseTo(Math.PI, within(1e-12));
        assertThat(experiment.basis().orElseThrow().y()).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "expectation (%),error (%)~free,2,50,4",
                "expectation,error~free,2,0.5,0.04",
                "p0,error~free,2,75%,2%"
            })
    void anErrorIsScaledLikeItsValue(String text) {
        Observation row = read("sequence,delay," + text).observations().get(0);

        assertThat(row.value()).isEqualTo(0.75);
        assertThat(row.error()).hasValue(0.02);
    }

    @Test
    void photonsAreScaledToTheSameShotsThroughoutAChannel() {
        String header = "sequence,delay,channel,counts,error,shots~";
        List<Observation> rows = read(
                        study(""),
                        file("a.csv", header + "free,2,apd,100,10,1000~free,4,apd,400,20,2000"),
                        file("b.csv", header + "free,6,apd,25,5,500"))
                .observations();

        assertThat(rows).extracting(Observation::value).containsExactly(100.0, 200.0, 50.0);
        assertThat(rows).extracting(row -> row.error().orElseThrow()).containsOnly(10.0);
        assertThat(read("sequence,delay,voltage,shots~free,2,0.5,100~free,4,0.25,200")
                        .observations())
                .extracting(Observation::value)
                .containsExactly(0.5, 0.25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "outcome,count~free,2,dark,2~free,2,bright,1~free,2,dark,1",
                "run,outcome~free,2,1,dark~free,2,2,dark~free,2,1,bright~free,2,1,dark"
            })
    void runsOfNamedOutcomesStayApart(String text) {
        Study named = study(", \"readout\": {\"outcomes\": {\"dark\": [0], \"bright\": [1]}}");

        assertThat(read(named, file("data.csv", "sequence,delay," + text)).observations())
                .extracting(Observation::counted)
                .containsExactly(new double[] {2, 1}, new double[] {1, 0});
    }

    private ExperimentTable sweep(String heading, String delays, String values) {
        return read(IntStream.range(0, 6)
                .mapToObj(row -> "~free," + delays.split(" ")[row] + ",3,1," + values.split(" ")[row])
                .collect(Collectors.joining("", "sequence,delay,plus,minus," + heading, "")));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            fridge,      1 2 3 1 2 3, 20 20 20 80 80 80
            sample,      1 1 2 2 3 3, A B A B A B
            channel,     1 2 3 1 2 3, A A A B B B
            magnet,      1 3 5 2 4 6, on on on off off off
            stage,       1 2 3 1 2 3, 20.1 19.9 20.2 25.3 24.8 25.1
            coil (mA),   1 2 3 4 5 6, 1 5 1 5 1 5
            temperature, 1 2 3 4 5 6, 10 20 30 40 50 60
            """)
    void aColumnThatSplitsTheRowsIsASetting(String heading, String delays, String values) {
        assertThatThrownBy(() -> sweep(heading, delays, values)).hasMessageContaining('"' + heading + "\" varies");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            run,              1 2 3 1 2 3, 1 1 1 2 2 2
            scan,             1 2 3 1 2 3, 1 1 1 2 2 2
            taken,            1 2 3 1 2 3, 09:15 09:15 09:15 17:40 17:40 17:40
            note,             1 2 3 1 2 3, first first first again again again
            point,            1 2 3 1 2 3, 1 2 3 1 2 3
            status,           1 2 3 4 5 6, ok odd ok ok odd ok
            temperature (mK), 1 2 3 1 2 3, 20.1 20.4 19.8 20.3 19.9 20.0
            temperature (mK), 1 2 3 4 5 6, 20.1 20.1 20.1 20.2 20.2 20.2
            """)
    void repeatsAndLogsAreNoSetting(String heading, String delays, String values) {
        assertThat(sweep(heading, delays, values).rows()).hasSize(6);
    }

    @Test
    void noRowVanishesUnderAHashWithoutAWord() {
        assertThat(read("note,sequence,delay,p0~#3 probe,free,2,0.5~ok,free,4,0.4~# ok,free,6,0.9~# done at 5")
                        .observations())
                .extracting(Observation::value)
                .containsExactly(0.5, 0.4);
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("read as rows (1, from line 2");
        assertThat(warnings.get(1)).contains("left out (1, from line 4");
        assertThat(read("run,sequence,delay,p0~#1,free,2,0.5~2,free,4,0.4").rows())
                .hasSize(1);
    }

    @Test
    void theFitBlockServesAFileWithTheSameHeader() {
        file("own.csv", "sequence,delay,p0~echo,1,0.5");
        Study study =
                study(", \"data\": \"own.csv\", \"fit\": {\"columns\": [\"sequence\", \"half-spacing\", \"p0\"]}");

        assertThat(read(study, file("like.csv", "sequence,delay,p0~echo,3,0.5"))
                        .experiments()
                        .get(0)
                        .sequence())
                .isEqualTo(Sequence.cpmg(6, 1));
        assertThat(warnings).isEmpty();
        assertThat(read(study, file("unlike.csv", "sequence,duration,p0~echo,3,0.5"))
                        .experiments()
                        .get(0)
                        .sequence())
                .isEqualTo(Sequence.cpmg(3, 1));
        assertThat(warnings).singleElement().asString().contains("without the study's fit.columns");
    }

    @Test
    void aSpacingRunsFromCentreToCentre() {
        assertThat(read("pulses,spacing,amplitude,p0~4,2,5,0.5")
                        .experiments()
                        .get(0)
                        .sequence())
                .isEqualTo(Sequence.cpmg(8, 4, 5));
        assertThat(notes).singleElement().asString().contains("from the centre of one π pulse to the next");
    }

    @ParameterizedTest
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a name there has no quote")
    @ValueSource(strings = {"=1+1.csv", "a,b.csv", "-a, \"b\".csv", "#2.csv", "echo"})
    void anyPulsesNameStaysTextAndReadsBack(String name) {
        Study study = study("");
        Path pulse = file(name, "start,duration,c1~0,2,1");
        Path plan = file("plan.csv", "sequence,shots~\"./" + name.replace("\"", "\"\"") + "\",4");

        String counts = PlanFile.withCounts(
                study, PlanFile.read(plan, study, TableFacts.NONE, remarks), List.of(Observation.counts(3, 1)), folder);

        assertThat(counts).containsPattern("\n\"?[.a]");
        assertThat(read(counts).rows().get(0).pulseFile()).hasValue(pulse);
    }
}
