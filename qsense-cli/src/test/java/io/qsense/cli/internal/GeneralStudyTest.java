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

/** Training and its analyses on studies of format 2, against closed forms. */
class GeneralStudyTest {
    @TempDir
    Path folder;

    private Path study(String keys) {
        Path file = folder.resolve("s.json");
        AtomicFiles.write(file, "{\"format\": 2, \"name\": \"s\", " + keys + "}");
        return file;
    }

    /** A constant drive between levels 0 and 2 leaks sin²(ct/2), whatever the phase of level 1 does. */
    @Test
    void aLargerProbeReportsItsLeakage() throws IOException {
        Path study = study("""
                "parameters": {"gain": {"from": 0.9, "to": 1.1, "points": 3}, "rate": {"value": 1, "uncertainty": 0.1}},
                "probe": {"drift": {"matrix": [[0, 0, 0], [0, 1, 0], [0, 0, 0]]}, "initial": {"ket": [1, 0, 0]},
                          "controls": [{"matrix": [[0, 0, 0.5], [0, 0, 0], [0.5, 0, 0]], "times": "gain"}]},
                "noise": [{"type": "lindblad", "coupling": {"matrix": [[0, 0, 0], [0, 1, 0], [0, 0, 0]]}, "rate": "rate"}],
                "duration": 2,
                "training": {"iterations": 0, "segments": 2, "maxAmplitude": 2, "guess": {"shape": "constant", "amplitude": 2}},
                "validation": {"inside": 2, "below": 1, "above": 1, "midpoint": true, "box": {"rate": 0.2}, "boxPoints": 2}
                """);

        assertThat(Run.of("train", study, "--out", folder, "--report").expect(0).err())
                .doesNotContain("no result");

        JsonNode metrics = Run.json(folder.resolve("results.json")).path("metrics");
        assertThat(metrics.path("leakage.max").asDouble()).isCloseTo(Math.pow(Math.sin(1.8), 2), within(1e-6));
        assertThat(metrics.path("leakage.peak").asDouble()).isCloseTo(1, within(1e-4));
        // The state turns by 4 × gain, and the readout of level 0 follows it fully.
        assertThat(metrics.path("qfi.mean").asDouble()).isCloseTo(16, within(1e-4));
        assertThat(metrics.path("readout.fisher.min").asDouble()).isCloseTo(16, within(1e-4));
        assertThat(metrics.path("robustness.qfi.deviation").asDouble(1)).isLessThan(1e-5);
        assertThat(metrics.has("bestAxis.x")).isFalse();
        assertThat(folder.resolve("figures/leakage.csv")).exists();
    }

    @Test
    void aStudyOfIdealSequencesTrainsNothingAndDrawsItsSpectrum() throws IOException {
        // Where χ grows as σ², R = 4χ² / (exp(2χ) − 1), which peaks at 4 × 0.161903.
        Path study = study("""
                "parameters": {"sigma": {"from": 1, "to": 4, "scale": "log"}},
                "probe": {"drift": {"z": 0}, "controls": [], "initial": [1, 0, 0]},
                "noise": [{"type": "ornstein-uhlenbeck", "coupling": {"z": 0.5}, "sigma": "sigma", "correlationTime": 0.5}],
                "duration": 5,
                "checks": [{"metric": "snr.free", "expected": 0.647612, "relative": 1e-5}]
                """);

        Run.of("reproduce", study, "--out", folder).expect(0);

        assertThat(folder.resolve("s/pulse.csv")).doesNotExist();
        assertThat(folder.resolve("s/figures/sequences.csv")).exists();
        assertThat(Files.readString(folder.resolve("index.html"))).contains("two-sided");
        assertThat(Files.readAllLines(folder.resolve("s/figures/noise-spectrum.csv")).stream()
                        .skip(1))
                .hasSizeGreaterThan(200)
                .allSatisfy(row -> {
                    String[] cells = row.split(",");
                    double frequency = Double.parseDouble(cells[0]);
                    assertThat(Double.parseDouble(cells[1]))
                            .isCloseTo(4 / (1 + frequency * frequency / 4), within(1e-6));
                });
        AtomicFiles.write(study, Files.readString(study).replace("snr.free", "snr.echo"));
        assertThat(Run.of("reproduce", study, "--out", folder).expect(2).err()).contains("checks", "first control");
    }
}
