package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.studies.internal.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignTest {
    @TempDir
    Path folder;

    @Test
    void aPlanIsSimulatedFittedAndFollowedByANextRound() throws IOException {
        Path study =
                study("\"shots\": 20000, \"sequences\": [\"free\", \"cpmg\"], \"maxPulses\": 2, \"truths\": 0", "");
        Path first = folder.resolve("first");
        Path counts = folder.resolve("simulated.csv");

        Run designed = Run.of("design", study, "--out", first).expect(0);
        Run.of("simulate", study, "--plan", first.resolve("plan.csv"), "--at", "sigma=150 kHz", "--out", counts)
                .expect(0);
        JsonNode sigma =
                Run.of("estimate", study, "--data", counts).expect(0).json().at("/parameters/sigma");
        Run.of("design", study, "--data", counts, "--out", folder.resolve("second"))
                .expect(0);

        assertThat(designed.out()).contains("chosen per shot", "even sweeps");
        assertThat(sigma.get("estimate").asDouble())
                .isCloseTo(
                        2 * Math.PI * 0.15,
                        within(4 * sigma.get("standardError").asDouble()));
        JsonNode results = Run.json(first.resolve("results.json"));
        assertThat(results.get("format").isInt()).isTrue();
        assertThat(results.at("/design/experiments")
                        .valueStream()
                        .mapToLong(row -> row.get("shots").asLong())
                        .sum())
                .isEqualTo(20000);
        assertThat(risk(folder.resolve("second")))
                .as("the earlier shots count too")
                .isLessThan(0.55 * risk(first));
        assertThat(Files.readString(first.resolve("index.html"))).contains("Even sweeps");
    }

    @Test
    void shapedPulsesAreWrittenResumedAndNeverReplacedUnderTheirData() throws IOException {
        Path study = study(
                "\"time\": \"1 s\", \"deadTime\": \"50 us\", \"maxAmplitude\": \"600 kHz\", \"effort\": 0.002, \"draws\": 16, \"truths\": 0",
                "");
        Path out = folder.resolve("out");
        assertThat(Run.of("design", study, "--out", out).expect(0).out()).contains("chosen per unit of time");
        String pulse = Files.readString(out.resolve("pulse-1.csv"));

        assertThat(Run.of("design", study, "--out", out, "--resume").expect(0).err())
                .contains("resuming")
                .doesNotContain("training round");
        assertThat(out.resolve("pulse-1.csv")).hasContent(pulse);

        Path counts = folder.resolve("simulated.csv");
        Run.of("simulate", study, "--plan", out.resolve("plan.csv"), "--at", "sigma=150 kHz", "--out", counts)
                .expect(0);
        assertThat(Run.of("design", study, "--data", counts, "--out", out)
                        .expect(2)
                        .err())
                .contains("pulse-1.csv belongs to the data");

        Path checkpoint = out.resolve("checkpoint-design.json");
        AtomicFiles.write(checkpoint, Files.readString(checkpoint).replace("\"rounds\":", "\"rounds\":1"));
        assertThat(Run.of("design", study, "--out", out, "--resume").expect(2).err())
                .contains("damaged");
        AtomicFiles.write(study, Files.readString(study).replace("600 kHz", "500 kHz"));
        assertThat(Run.of("design", study, "--out", out, "--resume", "--overwrite")
                        .expect(2)
                        .err())
                .contains("have changed");
    }

    @Test
    void reproduceGatesADesign() {
        Path study = study(
                "\"shots\": 20000, \"sequences\": [\"free\"], \"truths\": 0",
                ", \"checks\": [{\"metric\": \"design.risk\", \"kind\": \"requirement\", \"max\": 1, \"reason\": \"Below what Ramsey can reach.\"}]");

        assertThat(Run.of("reproduce", study, "--out", folder.resolve("out"))
                        .expect(1)
                        .out())
                .contains("FAILED", "design.risk");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "truths": 0                                 | give one budget
            "shots": 100, "time": "1 s"                 | give one budget
            "time": "1 s"                               | needs deadTime
            "shots": 100, "bases": []                   | design.bases
            "shots": 100, "preparations": [[1, 1, 0]]   | design.preparations[0]
            "shots": 100, "sequences": ["shaped"]       | needs a standard kind
            "shots": 100, "ramp": "2 us"                | half the duration
            "shots": 100, "maxAmplitud": "1 MHz"        | maxAmplitude
            """, quoteCharacter = '`')
    void aBadBlockIsRefusedBeforeTheFolderIsMade(String keys, String complaint) {
        Path out = folder.resolve("out");

        assertThat(Run.of("design", study(keys, ""), "--out", out).expect(2).err())
                .contains(complaint);
        assertThat(out).doesNotExist();
    }

    private static double risk(Path out) throws IOException {
        return Run.json(out.resolve("results.json"))
                .get("metrics")
                .get("design.risk")
                .asDouble();
    }

    private Path study(String designKeys, String otherKeys) {
        return Lab.spin(folder.resolve("spin.json"), "\"design\": {" + designKeys + "}" + otherKeys);
    }
}
