package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One run of the command line, in this JVM or as a process. */
record Run(int code, String out, String err) {
    static final Path CASES = Path.of("../qsense-core/src/test/resources/cases").toAbsolutePath();

    static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                false,
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(code, out.toString(), err.toString());
    }

    static Run of(ProcessBuilder builder) throws IOException, InterruptedException {
        Path err = Files.createTempFile("qsense", ".err");
        try {
            Process process = builder.redirectError(err.toFile()).start();
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Run(process.waitFor(), out, Files.readString(err));
        } finally {
            Files.delete(err);
        }
    }

    /** A small dephasing study with more keys. */
    static Path study(Path file, String keys) {
        AtomicFiles.write(file, """
                {"format": 1, "name": "%s",
                 "probe": {"drift": {"z": 1}, "controls": [{"x": 0.5, "y": 0.5}], "coupling": "sigma_z", "initial": [1, 0, 0]},
                 "bath": {"strength": 1}, "duration": 3,
                 "estimate": {"parameter": "memoryRate", "ensemble": [{"from": 0.5, "to": 1, "points": 3}]},
                 "validation": {"inside": 4, "below": 2, "above": 2},
                 %s}
                """.formatted(file.getFileName().toString().replace(".json", ""), keys));
        return file;
    }

    static JsonNode json(Path file) throws IOException {
        return Json.MAPPER.readTree(file.toFile());
    }

    Run expect(int expected) {
        assertThat(code).as("exit code, with output:%n%s%s", out, err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ", "qsense itself failed");
        return this;
    }

    JsonNode json() throws IOException {
        return Json.MAPPER.readTree(out);
    }

    double[] column(int index) {
        return out.lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
                .toArray();
    }
}
