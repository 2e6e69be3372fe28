package io.qsense.studies;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.Backend;
import io.qsense.model.Parameter;
import io.qsense.studies.testing.Fixtures;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyFileTest {
    @Test
    void aStudyRunsFromTheLibraryAndNamesTheCheckThatFails(@TempDir Path folder) {
        StudyFile study = StudyFile.read(Fixtures.write(folder.resolve("study.json"), """
                {"format": 1, "name": "small",
                 "probe": {"drift": {"z": 1}, "controls": [{"x": 0.5}], "coupling": "sigma_z", "initial": [1, 0, 0]},
                 "bath": {"strength": 1}, "duration": 1,
                 "estimate": {"parameter": "memoryRate", "ensemble": [{"from": 0.5, "to": 1, "points": 2}]},
                 "training": {"iterations": 2, "segments": 4, "starts": 1}, "validation": {"inside": 2, "below": 1, "above": 1},
                 "checks": [{"metric": "qfi.mean", "min": 0}, {"metric": "qfi.max", "min": 1000}]}
                """));

        StudyReport report = study.run(folder.resolve("out"), Backend.of(Backend.Kind.SCALAR));

        assertThat(study.model().parameters()).extracting(Parameter::name).containsExactly("memoryRate");
        assertThat(report.failedChecks()).singleElement().asString().startsWith("qfi.max is");
        assertThat(report.metrics().get("qfi.mean")).isPositive();
        assertThat(report.page()).content().contains("1 of 2 checks hold");
        assertThat(study.readPulse(folder.resolve("out/pulse.csv")).amplitudes())
                .containsExactly(report.pulse().orElseThrow().amplitudes());
    }

    /** Lines may be added to the list. None that has been released may change. */
    @Test
    void thePublicSurfaceIsTheListedOne() throws IOException {
        StringWriter listing = new StringWriter();
        try (Stream<Path> files = Files.walk(Path.of("target/classes"))) {
            Stream<String> classes = files.map(Path::toString)
                    .filter(file -> file.endsWith(".class") && !file.contains("internal"))
                    .sorted();
            ToolProvider.findFirst("javap")
                    .orElseThrow()
                    .run(
                            new PrintWriter(listing),
                            new PrintWriter(listing),
                            Stream.concat(Stream.of("-protected"), classes).toArray(String[]::new));
        }
        List<String> surface = listing.toString()
                .lines()
                .filter(line -> line.matches(" *(public|protected) .*"))
                .toList();
        Files.write(Path.of("target/public-api.txt"), surface);

        assertThat(surface)
                .isEqualTo(Files.readAllLines(Path.of("src/test/resources/api.txt")))
                .noneMatch(line -> line.contains(".internal."));
    }
}
