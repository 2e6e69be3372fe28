package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.studies.internal.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
    @TempDir
    Path folder;

    private Path study(String training, int iterations) {
        return Run.study(
                folder.resolve("s.json"), training.formatted("\"segments\": 20, \"iterations\": " + iterations));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3  | 5  | "dynamics": "leading-order", "training": {%s, "lambda": 20}
            3  | 5  | "training": {%s, "method": "krotov", "starts": 2}
            3  | 5  | "training": {%s, "starts": 2}
            12 | 30 | "training": {%s, "starts": 6, "bandwidth": 9}
            24 | 50 | "training": {%s, "starts": 6, "objective": "readout-fisher"}
            """)
    void aResumedRunIsTheUnbrokenRun(int first, int total, String training) {
        Run.of("train", study(training, total), "--out", folder.resolve("whole"))
                .expect(0);
        Run.of("train", study(training, first), "--out", folder.resolve("parts"))
                .expect(0);

        assertThat(Run.of("train", study(training, total), "--out", folder.resolve("parts"), "--resume")
                        .expect(0)
                        .err())
                .contains("resuming from");

        for (String file : List.of("pulse.csv", "history.csv", "results.json")) {
            assertThat(folder.resolve("parts").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
        }
    }

    @Test
    void aDamagedCheckpointOrAChangedStudyIsRefusedAndNothingIsLost() throws IOException {
        String training = "\"training\": {%s, \"starts\": 1}";
        Run.of("train", study(training, 3), "--out", folder).expect(0);
        Path checkpoint = folder.resolve("checkpoint.json");
        String saved = Files.readString(checkpoint);
        String pulse = Files.readString(folder.resolve("pulse.csv"));
        Function<Path, String> refusal = study ->
                Run.of("train", study, "--out", folder, "--resume").expect(2).err();

        assertThat(refusal.apply(study(training.replace("1", "1, \"seed\": 2"), 5)))
                .contains("the study has changed");
        assertThat(refusal.apply(study(training, 2))).contains("already past");
        for (String damaged : List.of(
                "",
                "[]",
                saved.substring(0, saved.length() / 2),
                saved.replace("\"position\":[", "\"position\":[1,"),
                saved.replaceFirst("\"level\":\\d+,", ""),
                saved.replaceFirst("\"steps\":\\[", "\"steps\":[null,"))) {
            AtomicFiles.write(checkpoint, damaged);
            assertThat(refusal.apply(study(training, 5))).contains("checkpoint.json", "damaged");
        }
        AtomicFiles.write(checkpoint, saved.replace("\"format\":1", "\"format\":2"));
        assertThat(refusal.apply(study(training, 5))).contains("up to format 1, not 2");
        assertThat(folder.resolve("pulse.csv")).hasContent(pulse);
    }

    /** What format 1 wrote must open in every later release. */
    @Test
    void aStoredCheckpointStillResumes() throws IOException {
        Path stored = Path.of("src/test/resources/format-1");
        JsonNode checkpoint = Run.json(stored.resolve("checkpoint.json"));
        // Training afresh would give the same history, but for this mark.
        ((ObjectNode) checkpoint.at("/starts/0/history/1")).put("cost", 42);
        AtomicFiles.write(folder.resolve("checkpoint.json"), checkpoint.toString());

        Run.of("train", stored.resolve("study.json"), "--out", folder, "--resume")
                .expect(0);

        List<String> history = Files.readAllLines(folder.resolve("history.csv"));
        assertThat(history).hasSize(7);
        assertThat(Double.parseDouble(history.get(2).split(",")[2])).isEqualTo(42);
        assertThat(Double.parseDouble(history.get(4).split(",")[2]))
                .isEqualTo(-checkpoint.at("/starts/0/bestValue").asDouble());
    }

    /** Each folder holds a checkpoint that the first release wrote, and the pulse of its unbroken, longer run. */
    @ParameterizedTest
    @CsvSource({"lbfgs", "krotov", "slow-noise"})
    void aReleasedSearchResumesToTheReleasedPulse(String method) throws IOException {
        Path stored = Path.of("src/test/resources/format-1").resolve(method);
        Files.copy(stored.resolve("checkpoint.json"), folder.resolve("checkpoint.json"));

        Run resumed = Run.of("train", stored.resolve("study.json"), "--out", folder, "--resume")
                .expect(0);

        assertThat(resumed.err()).contains("resuming from");
        assertThat(amplitudes(folder)).containsExactly(amplitudes(stored), within(1e-6));
    }

    private static double[] amplitudes(Path place) throws IOException {
        return Files.readAllLines(place.resolve("pulse.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    @Test
    void aKilledRunLocksOthersOutAndThenResumesToTheSameResult() throws Exception {
        Path study = Run.study(
                folder.resolve("s.json"),
                "\"dynamics\": \"leading-order\", \"training\": {\"segments\": 4000, \"iterations\": 400, \"lambda\": 400}");
        Path out = folder.resolve("killed");
        List<String> command = new ArrayList<>(Jvm.command());
        // Without a compiler the child cannot finish before it is killed.
        command.addAll(List.of(
                "-Xint",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "train",
                study.toString(),
                "--out",
                out.toString(),
                "--backend",
                "scalar"));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            while (process.isAlive() && !Files.exists(out.resolve("checkpoint.json"))) {
                Thread.sleep(50);
            }
            assertThat(Run.of("train", study, "--out", out).expect(2).err()).contains("another qsense run");
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(out.resolve("results.json")).doesNotExist();

        Run.of("train", study, "--out", out, "--resume").expect(0);

        Run.of("train", study, "--out", folder.resolve("whole")).expect(0);
        assertThat(out.resolve("pulse.csv")).hasSameBinaryContentAs(folder.resolve("whole/pulse.csv"));
    }
}
