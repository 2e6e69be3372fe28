package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A study that names a pulse file, to check it or to train from it. */
class PublishedPulseTest {
    private static final String EVEN = "start,duration,c1\n0,1,0.5\n1,1,-1\n2,1,2\n";
    private static final String CHECK = "\"checks\": [{\"metric\": \"qfi.mean\", \"min\": 0}]";

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void publish() {
        out = folder.resolve("out");
        AtomicFiles.write(folder.resolve("published.csv"), EVEN);
    }

    /** Its segments are uneven, and one of them is a kick far above any default bound. */
    @Test
    void aCheckedPulseHasQutipsQfiAndNoTraceOfTraining() throws IOException {
        Path reference = Run.CASES.resolve("general-probe");
        Files.copy(reference.resolve("pulse.csv"), folder.resolve("paper.csv"));
        Path study = Files.writeString(
                folder.resolve("study.json"),
                Files.readString(reference.resolve("study.json"))
                        .replace("\"points\": 10", "\"points\": 2")
                        .replace(
                                "\"duration\"",
                                "\"pulse\": \"paper.csv\", \"validation\": {\"inside\": 2, \"below\": 1, \"above\": 1}, "
                                        + CHECK + ", \"duration\""));

        Run run = Run.of("reproduce", study, "--out", out).expect(0);

        JsonNode results = Run.json(out.resolve("general-probe/results.json"));
        assertThat(results.at("/metrics/qfi.max").asDouble()).isCloseTo(0.1018601739, within(1e-6));
        assertThat(results.at("/metrics/qfi.min").asDouble()).isCloseTo(0.0296597223, within(1e-6));
        assertThat(results.at("/metrics/pulse.peak").asDouble()).isEqualTo(185.030244588);
        assertThat(results.get("metrics").fieldNames()).toIterable().contains("gain.mean", "baseline.gain");
        assertThat(results.get("figures").toString()).contains("\"pulse\"").doesNotContain("convergence");
        assertThat(results.get("pulse").get("file").asText()).isEqualTo("paper.csv");
        assertThat(results.get("parameter").asText()).isEqualTo("memoryRate");
        assertThat(out.resolve("index.html")).content().contains("paper.csv was checked as it is");
        assertThat(run.out() + run.err()).doesNotContain("train");
        try (Stream<Path> files = Files.walk(out)) {
            assertThat(files.filter(file -> file.toString().matches(".*[.](json|html|csv|md|xml)")))
                    .hasSizeGreaterThan(8)
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("trained", "training", "Training"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,2.875,0;2.875,0.125,3", "0,0.125,3;0.125,2.875,0"})
    void theSlewOfUnevenSegmentsIsTheSameBothWays(String rows) throws IOException {
        AtomicFiles.write(folder.resolve("published.csv"), "start,duration,c1\n" + rows.replace(';', '\n'));

        Run.of("reproduce", study("\"pulse\": \"published.csv\", " + CHECK), "--out", out)
                .expect(0);

        assertThat(Run.json(out.resolve("study/results.json"))
                        .at("/metrics/pulse.slew")
                        .asDouble())
                .isEqualTo(2);
    }

    @Test
    void aPulseOfZerosIsFreeEvolutionBesideDrivenBaselines() throws IOException {
        AtomicFiles.write(folder.resolve("published.csv"), "start,duration,c1\n0,3,0\n");

        Run.of("reproduce", study("\"pulse\": \"published.csv\", " + CHECK), "--out", out)
                .expect(0);

        JsonNode metrics = Run.json(out.resolve("study/results.json")).get("metrics");
        assertThat(metrics.get("baseline.cpmg").asDouble())
                .isGreaterThan(metrics.get("baseline.free").asDouble());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.25;-0.5                        | "sampleRate": "1 MS/s", "fullScale": "4 MHz"
            a,b,c;0,1,7;1000,-2,7            | "columns": ["time", "c1", "x"], "ignoreColumns": ["x"], "timeUnit": "ns", "amplitudeUnit": "MHz"
            time,c1 (MHz);0.5,1;1.5,-2       | "times": "middles", "timeUnit": "µs"
            """)
    void factsSayWhatTheFileLeavesOpen(String rows, String facts) {
        AtomicFiles.write(folder.resolve("published.csv"), rows.replace(';', '\n'));

        Pulse pulse = StudyReader.read(withUnits("{\"file\": \"published.csv\", " + facts + "}"))
                .checkedPulse()
                .orElseThrow()
                .pulse();

        assertThat(pulse.edges()).containsExactly(new double[] {0, 1, 2}, within(1e-12));
        assertThat(pulse.amplitudes()).containsExactly(new double[] {2 * Math.PI, -4 * Math.PI}, within(1e-12));
    }

    @Test
    void adviceOnAFileNamesKeysAndNoFlags() {
        AtomicFiles.write(folder.resolve("published.csv"), "0.25\n-0.5\n");

        assertThat(Run.of("validate", withUnits("\"published.csv\"")).expect(2).err())
                .contains("study.json:4: pulse: ", "published.csv", "with pulse.sampleRate", "{\"file\"")
                .doesNotContain("--sample-rate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "pulse": "absent.csv"                                                                | absent.csv
            "pulse": {"file": "published.csv", "unit": "ns"}                                     | pulse.unit: unknown key
            "pulse": {"file": "published.csv", "timeUnit": "MHz"}                                | pulse.timeUnit: "MHz" is unknown
            "pulse": {"file": "published.csv", "fullScale": 1, "amplitudeUnit": "MHz"}           | give one
            "pulse": "published.csv", "training": {"ramp": 1}                                    | training: the study's pulse is checked as it is
            "pulse": "published.csv", "figures": {"convergence": "Fig. 1"}                       | figures.convergence: this needs a training
            "pulse": "published.csv", "checks": [{"metric": "training.iterations", "max": 9}]    | training.iterations describes a training
            "pulse": "published.csv", "checks": [{"metric": "midpoint.peak", "max": 9}]          | midpoint.peak describes a training
            "training": {"guess": "published.csv"}                                               | one file, as in
            "training": {"guess": [{"file": "published.csv"}]}                                   | one file, as in
            """)
    void whatContradictsIsRefusedAtReading(String keys, String complaint) {
        assertThat(Run.of("validate", study(keys)).expect(2).err()).contains(complaint);
    }

    @Test
    void aCheckedPulseIsNeverTrained() throws IOException {
        Path study = study("\"pulse\": \"published.csv\"");

        assertThat(Run.of("validate", study).expect(0).out())
                .contains("published.csv, 3 segments, checked as it is")
                .doesNotContain("training:");
        assertThat(Run.of("train", study, "--out", out).expect(2).err()).contains("nothing to train");
        AtomicFiles.write(study, Files.readString(study).replace("\"inside\": 4", "\"midpoint\": true"));
        assertThat(Run.of("validate", study).expect(2).err()).contains("validation.midpoint: this needs a training");
    }

    @Test
    void trainingStartsFromTheVeryPulseAndImprovesIt() throws IOException {
        Run.of("reproduce", study("\"pulse\": \"published.csv\", " + CHECK), "--out", out)
                .expect(0);
        double published = Run.json(out.resolve("study/results.json"))
                .at("/metrics/qfi.mean")
                .asDouble();

        JsonNode start = train("\"iterations\": 0");
        JsonNode improved = train("\"iterations\": 3");

        assertThat(start.at("/metrics/qfi.mean").asDouble()).isCloseTo(published, within(1e-6));
        assertThat(start.at("/training/segments").asInt()).isEqualTo(66);
        assertThat(start.get("warnings").toString()).doesNotContain("guess");
        assertThat(improved.at("/training/starts").asInt()).isEqualTo(1);
        assertThat(improved.at("/metrics/qfi.mean").asDouble()).isGreaterThan(1.01 * published);
    }

    /** The pulse's sum of squares is 5.25. The bound takes 1 from its last segment; one segment leaves the mean, 0.5. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "maxAmplitude": 1 | 44
            "segments": 1     | 93
            """)
    void aGuessThatTheLimitsChangeGetsAWarning(String limit, int percent) throws IOException {
        assertThat(train("\"iterations\": 0, " + limit).get("warnings").toString())
                .contains("differs from the guess by " + percent + " percent");
    }

    @Test
    void theFilesContentCountsInTheHashesAndSoInTheCheckpoint() throws IOException {
        train("\"iterations\": 1");
        Path file = folder.resolve("study.json");
        Path trained = folder.resolve("trained");
        Study before = StudyReader.read(file);
        Run.of("train", file, "--out", trained, "--resume").expect(0);

        AtomicFiles.write(folder.resolve("published.csv"), EVEN.replace("0.5", "0.6"));

        assertThat(before.pulseFiles()).containsExactly(folder.resolve("published.csv"));
        assertThat(StudyReader.read(file).hash()).isNotEqualTo(before.hash());
        assertThat(Run.of("train", file, "--out", trained, "--resume").expect(2).err())
                .contains("has changed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            train     | out/pulse.csv               | "training": {"guess": {"file": "%s"}}
            reproduce | out/study/figures/pulse.csv | "pulse": "%s"
            """)
    void anOutputFolderNeverReplacesTheFile(String command, String name, String keys) {
        AtomicFiles.write(folder.resolve(name), EVEN);

        Run run = Run.of(command, study(keys.formatted(name) + ", " + CHECK), "--out", folder.resolve("out/../out"));

        assertThat(run.expect(2).err()).contains("the study names this pulse");
        assertThat(folder.resolve(name)).hasContent(EVEN);
    }

    @Test
    void aFileOfAnotherNameMayLieBesideTheResults() {
        Path study = study("\"training\": {\"guess\": {\"file\": \"published.csv\"}, \"iterations\": 1}");

        Run.of("train", study, "--out", folder).expect(0);

        assertThat(folder.resolve("published.csv")).hasContent(EVEN);
    }

    private JsonNode train(String keys) throws IOException {
        Path study = study("\"training\": {\"guess\": {\"file\": \"published.csv\"}, " + keys + "}");
        Run.of("train", study, "--out", folder.resolve("trained")).expect(0);
        return Run.json(folder.resolve("trained/results.json"));
    }

    private Path study(String keys) {
        return Run.study(folder.resolve("study.json"), keys);
    }

    private Path withUnits(String pulse) {
        Path file = folder.resolve("study.json");
        AtomicFiles.write(file, """
                {"format": 2, "name": "spin", "parameters": {"sigma": {"from": "100 kHz", "to": "200 kHz"}},
                 "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}], "initial": [1, 0, 0]}, "duration": "2 us",
                 "noise": [{"type": "quasi-static", "coupling": {"z": 0.5}, "sigma": "sigma"}],
                 "pulse": %s}
                """.formatted(pulse));
        return file;
    }
}
