package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.studies.internal.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainTest {
    /** On resonance, the leading order of a decaying qubit has a pole below γ = 2Γ. Only the margin reaches it. */
    private static final String POLE = """
            "dynamics": "leading-order", "training": {"iterations": 0, "segments": 4, "guess": {"shape": "zero"}}""";

    @TempDir
    Path folder;

    private Path study(String keys, String... replacements) throws IOException {
        Path file = Run.study(folder.resolve("s.json"), keys);
        String text = Files.readString(file);
        for (int i = 0; i < replacements.length; i += 2) {
            assertThat(text).contains(replacements[i]);
            text = text.replace(replacements[i], replacements[i + 1]);
        }
        AtomicFiles.write(file, text);
        return file;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | []
            3 | [{"metric": "gain.min", "min": 0.1}]
            """)
    void aPulseOutlivesAnAnalysisThatFails(int code, String checks) throws IOException {
        Path study = study(
                POLE + ", \"checks\": " + checks,
                "sigma_z",
                "sigma_minus",
                "\"strength\": 1}, \"duration\": 3",
                "\"strength\": 0.2, \"center\": 2}, \"duration\": 30",
                "\"inside\": 4",
                "\"margin\": 0.35, \"inside\": 4");

        Run run = Run.of("train", study, "--out", folder, "--report").expect(code);

        assertThat(run.err()).contains("blows up");
        assertThat(folder.resolve("pulse.csv")).exists();
        assertThat(Run.json(folder.resolve("results.json")).path("metrics").has("gain.min"))
                .isFalse();
    }

    @Test
    void aPoorFitExcusesNoBias() throws IOException {
        Path study = study(
                "\"dynamics\": \"leading-order\", \"training\": {\"iterations\": 0, \"segments\": 1,"
                        + " \"guess\": {\"shape\": \"constant\", \"amplitude\": 2}}",
                "\"from\": 0.5, \"to\": 1, \"points\": 3",
                "\"from\": 0.2, \"to\": 2, \"points\": 7",
                "\"duration\": 3",
                "\"duration\": 4");

        assertThat(Run.of("train", study, "--out", folder).expect(0).err())
                .contains("not accurate enough", "more than the wanted precision");
    }

    @Test
    void anEnsembleWithoutAFiniteQfiIsRefusedBeforeItTrains() throws IOException {
        Path study = study(
                "\"training\": {\"segments\": 8}",
                "\"strength\": 1",
                "\"memoryRate\": 1",
                "\"parameter\": \"memoryRate\"",
                "\"parameter\": \"strength\"",
                "\"from\": 0.5",
                "\"from\": 0");

        assertThat(Run.of("train", study, "--out", folder).expect(3).err()).contains("no finite value");
        assertThat(folder.resolve("checkpoint.json")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "training": {"iterations": 1, "segments": 60, "starts": 14}
            "dynamics": "leading-order", "training": {"iterations": 1, "segments": 100, "lambda": 100}
            """)
    void whatRunsAloneRunsWithManyStartsAndThreads(String keys) throws Exception {
        Path study = study(keys, "\"points\": 3", "\"points\": 160", "\"duration\": 3", "\"duration\": 1");
        List<String> command = new ArrayList<>(Jvm.command());
        command.addAll(List.of("-Xmx40m", "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("train", study.toString(), "--out", folder.toString(), "--threads", "64"));
        command.addAll(List.of("--backend", "scalar"));

        assertThat(Run.of(new ProcessBuilder(command)).expect(0).err()).doesNotContain("given up");
    }
}
