package io.qsense.studies.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChecksTest {
    @TempDir
    Path folder;

    private Study study(String checks, Charset charset) throws IOException {
        String text = Files.readString(Fixtures.CASES.resolve("free-dephasing/study.json"))
                .replace("\"duration\"", "\"checks\": [" + checks + "],\r\n\"duration\"");
        return StudyReader.read(Files.writeString(folder.resolve("study.json"), "\uFEFF" + text, charset));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "expected": 0, "relative": 0.1                  | 1        | FAILED | qfi.mean is 1, above the maximum 0 by 1
            "expected": 2, "relative": 0.1, "absolute": 0.1 | 1.71     | PASSED | must be 1.7 to 2.3
            "expected": -2, "relative": 0.1                 | -2.25    | FAILED | below the minimum -2.2 by 0.05
            "min": 0                                        | NaN      | FAILED | qfi.mean is NaN, not a measured number; it must be at least 0
            "max": 1                                        | NaN      | FAILED | at most 1
            "min": 0                                        | Infinity | FAILED | not a measured number
            "min": 1                                        | 1        | PASSED | at least 1
            """)
    void aVerdictGivesNameValueBoundAndDirection(String bound, double value, Verdict.Status status, String message)
            throws IOException {
        Verdict verdict = new Verdict(
                study("{\"metric\": \"qfi.mean\", " + bound + "}", StandardCharsets.UTF_8)
                        .checks()
                        .get(0),
                value);

        assertThat(verdict.status()).isEqualTo(status);
        assertThat(verdict.message()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "kind": "regression"                                     | "kind": "regression", "expected": 0.1234568, "relative": 0.0001
            "kind" : "regression" /* γ */, "relative": 1e-9,         | "kind" : "regression", "expected": 0.12345678901 /* γ */, "relative": 1e-9,
            "expected":  null, "absolute": 0.1, "kind": "regression" | "expected":  0.1234568, "absolute": 0.1, "kind": "regression"
            "relative": null, "kind": "regression", "expected": null | "relative": 0.0001, "kind": "regression", "expected": 0.1234568
            """)
    void aRegressionCheckWithoutAValueFailsUntilARefreshFillsIt(String empty, String filled) throws IOException {
        Charset charset = StandardCharsets.UTF_16LE;
        Study study =
                study("{\"metric\": \"qfi.mean\", %1$s}, {\"metric\": \"qfi.min\", %1$s}".formatted(empty), charset);
        Path file = study.file().path();
        String before = Files.readString(file, charset);
        List<Verdict> verdicts = study.checks().stream()
                .map(check -> new Verdict(check, 0.12345678901))
                .toList();

        assertThat(verdicts).extracting(Verdict::status).containsOnly(Verdict.Status.FAILED);
        assertThat(verdicts.get(0).message()).contains("no value yet", "qsense refresh");
        assertThat(RegressionRefresh.apply(
                        study.file(), List.of(new Verdict(study.checks().get(0), Double.NaN))))
                .isEmpty();
        assertThat(RegressionRefresh.apply(study.file(), verdicts))
                .hasSize(2)
                .allMatch(line -> line.contains("no value -> 0.12345"));

        assertThat(Files.readString(file, charset)).isEqualTo(before.replace(empty, filled));
        assertThat(StudyReader.read(file).checks())
                .allMatch(check -> new Verdict(check, 0.12345678901).status() == Verdict.Status.PASSED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16BE"})
    void aRefreshChangesRegressionDigitsAndNoOtherByte(String encoding) throws IOException {
        Charset charset = Charset.forName(encoding);
        Study study = study("""
                // γ's claim
                {"metric": "qfi.mean", "kind": "paper", "expected": 5, "absolute": 1, "source": "s", "reason": "r",
                 "deviation": {"measured": 2, "reason": "why"}},
                {"metric": "qfi.mean", "expected": 6, "absolute": 1, "source": "regression value"},
                {"metric": "qfi.mean", "kind": "regression", "expected": +7.0e0, "relative": 1e-4},
                {"metric": "qfi.min", "expected": -.8, "kind": "regression", "relative": 1e-4}
                """, charset);
        String before = Files.readString(study.file().path(), charset);
        List<Verdict> verdicts = study.checks().stream()
                .map(check -> new Verdict(check, 0.123456789))
                .toList();

        assertThat(RegressionRefresh.apply(study.file(), verdicts)).hasSize(2);

        assertThat(verdicts.get(0).status()).isEqualTo(Verdict.Status.DEVIATION);
        assertThat(verdicts.get(0).message()).endsWith("its deviation declares 2, so update that");
        assertThat(new Verdict(study.checks().get(0), 2.004).message()).doesNotContain("declares");
        assertThat(new Verdict(study.checks().get(0), Double.NaN).status()).isEqualTo(Verdict.Status.FAILED);
        assertThat(Files.readString(study.file().path(), charset))
                .isEqualTo(before.replace("+7.0e0", "0.1234568").replace("-.8", "0.1234568"));
        assertThatThrownBy(() -> RegressionRefresh.apply(study.file(), verdicts))
                .hasMessageContaining("changed during the run");
    }
}
