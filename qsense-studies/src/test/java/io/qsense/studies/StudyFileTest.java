package io.qsense.studies;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.Backend;
import io.qsense.model.Parameter;
import io.qsense.studies.testing.Fixtures;
import java.nio.file.Path;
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
}
