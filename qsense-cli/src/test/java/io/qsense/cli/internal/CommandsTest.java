package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.internal.support.Text;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final Path STUDY = Run.CASES.resolve("trained-memory/study.json");
    private static final Path PULSE = Run.CASES.resolve("trained-memory/pulse.csv");

    @TempDir
    Path folder;

    @Test
    void evaluatePrintsTheContractsColumnsAndDefaultsToExact() {
        Run exact =
                Run.of("evaluate", STUDY, "--pulse", PULSE, "--at", "0.4,0.8").expect(0);
        Run leading = Run.of(
                        "evaluate",
                        STUDY,
                        "--pulse",
                        PULSE,
                        "--at",
                        "0.4:0.8:2",
                        "--dynamics",
                        "leading-order",
                        "--backend",
                        "scalar")
                .expect(0);

        assertThat(exact.out()).startsWith("theta,x,y,z,dx,dy,dz,qfi\n0.4,0.1793777");
        assertThat(exact.column(7)).containsExactly(new double[] {0.687072919, 0.1359103437}, within(1e-6));
        assertThat(leading.column(7)).containsExactly(new double[] {0.7359891752, 0.5385405835}, within(1e-6));
        assertThat(exact.err()).contains("error estimate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            evaluate STUDY --pulse PULSE --at -1                     | --at: memoryRate is -1
            evaluate STUDY --pulse PULSE --at NaN                    | --at: "NaN" is not a quantity
            evaluate STUDY --pulse PULSE --at 0.4,,0.8               | --at: "" is not a quantity
            evaluate STUDY --pulse PULSE --at 1:2:9999999            | the limit is 1000000 values
            evaluate STUDY --pulse PULSE --at 1MHz                   | the study's duration has none
            evaluate STUDY --pulse PULSE --backend smid              | did you mean "simd"?
            evaluate STUDY --pulse PULSE --backend simd --device 0:0 | --device: the simd backend uses no device
            evaluate STUDY --pulse PULSE --threads 0                 | --threads
            evaluate STUDY --pulse missing.csv                       | missing.csv: cannot read it: there is no such file
            evaluate STUDY --pulse STUDY                             | study.json:
            evaluate PULSE --pulse PULSE                             | not valid JSON
            evaluate . --pulse PULSE                                 | this is a folder
            evaluate STUDY                                           | --pulse
            simulate STUDY --pulse PULSE --at 1 --shots 0            | --shots
            simulate STUDY --pulse PULSE --at 1 --basis w            | --basis
            resample STUDY --pulse PULSE --rate 1e12                 | --rate: that rate gives
            train STUDY --out PULSE                                  | is a file where a folder is needed
            reproduce STUDY --out OUT                                | there are no checks
            reproduce STUDY --out OUT --only other                   | no study is named "other"
            reproduce STUDY STUDY --out OUT --only=                  | no study is named ""
            reproduce EMPTY --out OUT                                | holds no study
            init STUDY                                               | exists already
            trian                                                    | qsense train
            """)
    void badInputIsExitTwoWithTheCause(String command, String message) {
        Map<String, Object> paths =
                Map.of("STUDY", STUDY, "PULSE", PULSE, "OUT", folder.resolve("out"), "EMPTY", folder);

        Run run = Run.of(Stream.of(command.split(" "))
                        .map(word -> paths.getOrDefault(word, word))
                        .toArray())
                .expect(2);

        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
        if (command.startsWith("reproduce")) {
            assertThat(folder.resolve("out/summary.md")).content().contains("did not finish", message);
        } else {
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void noTrustworthyResultIsExitThreeAndNoNumber() {
        Path resonant = Run.CASES.resolve("resonant-decay");
        AtomicFiles.write(folder.resolve("counts.csv"), "basis,plus,minus\nz,1000,0\n");

        for (Run run : List.of(
                Run.of(
                        "evaluate",
                        resonant.resolve("study.json"),
                        "--pulse",
                        resonant.resolve("pulse.csv"),
                        "--dynamics",
                        "leading-order"),
                Run.of("estimate", STUDY, "--pulse", PULSE, "--counts", folder.resolve("counts.csv")),
                Run.of("evaluate", STUDY, "--pulse", PULSE, "--backend", "tornado"))) {
            assertThat(run.expect(3).out()).isEmpty();
            assertThat(run.err()).contains("no trustworthy result");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "leading-order"})
    void aWrittenPulseHasTheQfiThatTrainingReported(String dynamics) throws IOException {
        Path study = Run.study(
                folder.resolve("s.json"),
                "\"dynamics\": \"" + dynamics
                        + "\", \"training\": {\"segments\": 8, \"iterations\": 5, \"starts\": 2}");

        Run.of("train", study, "--out", folder).expect(0);

        double[] qfi = Run.of("evaluate", study, "--pulse", folder.resolve("pulse.csv"))
                .expect(0)
                .column(7);
        assertThat(Files.readAllLines(folder.resolve("pulse.csv"))).hasSize(9);
        assertThat(Run.json(folder.resolve("results.json"))
                        .at("/metrics/qfi.mean")
                        .asDouble())
                .isCloseTo(Arrays.stream(qfi).average().orElseThrow(), within(1e-14));
    }

    @Test
    void readoutErrorsAndBackgroundCountInTraining() throws IOException {
        String training = "\"training\": {\"iterations\": 0}";
        Path lossy = Run.study(
                folder.resolve("lossy.json"), training + ", \"readout\": {\"plusError\": 0.1, \"minusError\": 0.1}");
        Path decaying = Run.study(folder.resolve("decaying.json"), training);
        AtomicFiles.write(decaying, Files.readString(decaying).replace("\"initial\"", "\"t2\": 3, \"initial\""));
        Run.of("train", lossy, "--out", folder.resolve("a")).expect(0);
        Run.of("train", decaying, "--out", folder.resolve("b")).expect(0);

        JsonNode metrics = Run.json(folder.resolve("a/results.json")).get("metrics");
        double ideal = metrics.get("qfi.mean").asDouble();
        assertThat(metrics.get("training.objective").asDouble() / ideal).isBetween(0.6, 0.64);
        assertThat(Run.json(folder.resolve("b/results.json"))
                        .at("/metrics/training.objective")
                        .asDouble())
                .isLessThan(ideal / 2);
    }

    @Test
    void everyLocaleGivesTheSameBytes() throws IOException {
        Path study = Run.study(
                folder.resolve("s.json"),
                "\"training\": {\"method\": \"lbfgs\", \"segments\": 8, \"iterations\": 2, \"starts\": 1}, \"checks\": [{\"metric\": \"qfi.min\", \"min\": 1e-9}]");
        Locale before = Locale.getDefault();
        List<Map<Path, String>> outputs = new ArrayList<>();
        try {
            for (String tag : List.of("en-US", "de-DE", "tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                Path out = folder.resolve(tag);
                Run.of("reproduce", study, "--out", out).expect(0);
                try (Stream<Path> files = Files.walk(out)) {
                    outputs.add(files.filter(file -> file.toString().matches(".*\\.(csv|json|xml|html|md)"))
                            .collect(Collectors.toMap(out::relativize, CommandsTest::withoutTimes)));
                }
            }
        } finally {
            Locale.setDefault(before);
        }

        assertThat(outputs.get(0)).hasSizeGreaterThan(15);
        assertThat(outputs.stream().distinct().count()).isOne();
    }

    /** Only a time with a point and ASCII digits is taken out. */
    private static String withoutTimes(Path file) {
        return TextFile.read(file, 1 << 24).text().replaceAll("(time=\"|\"seconds\": ?)[\\d.]+|[\\d.]+ s \\|", "");
    }

    @Test
    void resamplingReportsTheQfiOfWhatItWrote() {
        Path file = folder.resolve("coarse.csv");

        Run run = Run.of("resample", STUDY, "--pulse", PULSE, "--rate", "0.7", "--out", file)
                .expect(0);

        double after = Arrays.stream(
                        Run.of("evaluate", STUDY, "--pulse", file).expect(0).column(7))
                .average()
                .orElseThrow();
        assertThat(run.out()).contains("6 samples", Text.number(after) + " after");
        assertThat(run.err()).contains("not a whole number of samples");
    }

    @Test
    void simulationIsSeeded() {
        Function<Integer, String> counts = seed -> Run.of(
                        "simulate", STUDY, "--pulse", PULSE, "--at", "0.8", "--basis", "x,(0 -1 1)", "--seed", seed)
                .expect(0)
                .out();

        assertThat(counts.apply(5))
                .startsWith("basis,plus,minus\nx,56")
                .contains("\n(0 -0.707106781187 0.707106781187),3")
                .isEqualTo(counts.apply(5))
                .isNotEqualTo(counts.apply(6));
    }
}
