package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands for the counts of one pulse, on a study of format 2. */
class OnePulseTest {
    private static final String STUDY = """
            {"format": 2, "name": "one",
             "parameters": {"tau": {"from": "0.5 us", "to": "2 us", "scale": "log", "points": 3}, "miss": {"value": 0.02, "uncertainty": 0.01}},
             "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}], "initial": [1, 0, 0]},
             "noise": [{"type": "ornstein-uhlenbeck", "coupling": {"z": 0.5}, "sigma": "1 rad/us", "correlationTime": "tau"}],
             "readout": {"axis": "x", "plusError": "miss"}, "duration": "1 us"}
            """;

    @TempDir
    Path folder;

    private static double plus(double tau, double miss) {
        return (1 - miss) * (1 + Math.exp(-tau * tau * (1 / tau - 1 + Math.exp(-1 / tau)))) / 2;
    }

    private Run run(String command, String study, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("study.json"), study);
        Path pulse = Files.writeString(folder.resolve("pulse.csv"), "start,duration,c1\n0,1,0\n");
        return Run.of(Stream.concat(Stream.of(command, file, "--pulse", pulse), Stream.of(flags))
                .toArray());
    }

    private Path counts() throws IOException {
        long plus = Math.round(1e8 * plus(0.8, 0.02));
        return Files.writeString(
                folder.resolve("counts.csv"), "basis,plus,minus\nx," + plus + "," + (100_000_000 - plus) + "\n");
    }

    @Test
    void aTimeIsEstimatedAndAnUncertainReadoutShiftsIt() throws IOException {
        JsonNode estimate =
                run("estimate", STUDY, "--counts", counts()).expect(0).json();

        double slope = (plus(0.8001, 0.02) - plus(0.7999, 0.02)) / 2e-4;
        assertThat(estimate.get("estimate").asDouble()).isCloseTo(0.8, within(1e-5));
        assertThat(estimate.get("unit").asText()).isEqualTo("us");
        assertThat(estimate.has("hertz")).isFalse();
        assertThat(estimate.at("/systematic/miss").asDouble())
                .isCloseTo(0.01 * plus(0.8, 0) / Math.abs(slope), within(1e-5));
    }

    @Test
    void countsAreDrawnAtTheNamedValuesOfEveryParameter() throws IOException {
        Run run = run("simulate", STUDY, "--at", "tau=800 ns,miss=0.1", "--shots", 1_000_000)
                .expect(0);

        assertThat(run.column(1)[0] / 1e6).isCloseTo(plus(0.8, 0.1), within(2e-3));
    }

    @Test
    void aPulseIsResampled() throws IOException {
        assertThat(run("resample", STUDY, "--rate", "4 MS/s").expect(0).column(1))
                .containsExactly(0.25, 0.25, 0.25, 0.25);
    }

    @Test
    void whatOnePulseCannotTellIsRefused() throws IOException {
        String both = STUDY.replace("\"value\": 0.02, \"uncertainty\": 0.01", "\"from\": 0, \"to\": 0.1");
        String readout = both.replace("\"points\": 3", "\"wanted\": false");

        assertThat(run("estimate", both, "--counts", counts()).expect(2).err())
                .contains("exactly one wanted parameter", "--data");
        assertThat(run("estimate", readout, "--counts", counts()).expect(2).err())
                .contains("miss is an error of the readout");
    }
}
