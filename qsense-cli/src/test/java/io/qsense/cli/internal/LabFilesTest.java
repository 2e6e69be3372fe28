package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.studies.internal.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabFilesTest {
    private static final String STUDY = """
            {"format": 1, "name": "lab", "duration": "2 us", "bath": {"strength": "160 kHz"},
             "probe": {"drift": {"z": "150 kHz"}, "controls": [{"x": 0.5}], "coupling": "sigma_z", "initial": [1, 0, 0],
                       "t1": "20 us", "ground": "plus"},
             "estimate": {"parameter": "memoryRate", "ensemble": [{"from": "70 kHz", "to": "190 kHz", "points": 2}]}}
            """;
    private static final String PULSE = "start,duration,c1~0,1,1~1,1,2";

    @TempDir
    Path folder;

    private Path file(String name, String text) {
        AtomicFiles.write(folder.resolve(name), text.replace('~', '\n'));
        return folder.resolve(name);
    }

    private Run run(String command, String study, String pulse, Object... flags) {
        return Run.of(Stream.concat(
                        Stream.of(
                                command,
                                file("study.json", study),
                                "--pulse",
                                file("pulse.csv", pulse),
                                "--backend",
                                "scalar"),
                        Stream.of(flags))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start,duration,c1~0,1e-6,1e6~1e-6,1e-6,2e6 | --time-unit=s --amplitude-unit=rad/s
            0.25~0.5                                   | --sample-rate=1MS/s --full-scale=4rad/us
            a,b~1,1000~2,1000                          | --pulse-columns=c1,duration_ns --amplitude-unit=1/us
            t,amp~0,1~1,2~2,9                          | --times=starts
            t,amp~1,1~2,2                              | --times=ends
            start,duration,c1,Q~0,1,1,5~1,1,2,5        | --ignore-columns=Q
            """)
    void aFlagSuppliesWhatThePulseLeavesOpen(String pulse, String flags) {
        Run run = run("evaluate", STUDY, pulse, (Object[]) flags.split(" ")).expect(0);

        assertThat(run.column(7)).containsExactly(run("evaluate", STUDY, PULSE).column(7), within(1e-7));
        assertThat(run.err()).contains("is control 1", "The ground state is the outcome plus (z = +1).");
    }

    @Test
    void paddedSamplesReadBackAsThePulse() {
        Run samples = run("resample", STUDY, PULSE, "--rate=2MS/s", "--out-full-scale=4rad/us", "--multiple=3")
                .expect(0);

        assertThat(samples.out()).isEqualTo("0.25\n0.25\n0.5\n0.5\n0\n0\n");
        assertThat(samples.err()).contains("2 zeros follow the pulse");
        assertThat(run("evaluate", STUDY, samples.out(), "--sample-rate=2MS/s", "--full-scale=4rad/us")
                        .expect(0)
                        .column(7))
                .containsExactly(run("evaluate", STUDY, PULSE).column(7), within(1e-7));
        assertThat(run("resample", STUDY, PULSE, "--rate=2MS/s", "--out-full-scale=1rad/us")
                        .expect(2)
                        .err())
                .contains("clipped");
    }

    @Test
    void aShareWithItsFlagsGivesTheTruth() throws IOException {
        double x = run("evaluate", STUDY, PULSE, "--at=130kHz").column(1)[0];
        Path counts = file("share.csv", "p1~" + Math.round(1e9 * (1 - x) / 2) / 1e9);

        Run run = run("estimate", STUDY, PULSE, "--counts", counts, "--shots=1e9", "--basis=x")
                .expect(0);

        assertThat(run.json().at("/hertz/estimate").asDouble()).isCloseTo(130e3, within(1.0));
        assertThat(run(
                                "estimate",
                                STUDY.replace(", \"ground\": \"plus\"", ""),
                                PULSE,
                                "--counts",
                                counts,
                                "--shots=1e9")
                        .expect(2)
                        .err())
                .contains("which is the ground state");
    }

    @Test
    void aShiftThatFailsLeavesTheEstimate() throws IOException {
        String counts = run("simulate", STUDY, PULSE, "--at=130kHz", "--basis=x,y", "--shots=1e7")
                .out();
        String study = STUDY.replace(
                "\"parameter\"", "\"uncertainty\": {\"center\": \"1e9 THz\", \"strength\": \"1 kHz\"}, \"parameter\"");

        Run run = run("estimate", study, PULSE, "--counts", file("counts.csv", counts))
                .expect(0);

        assertThat(run.json().at("/hertz/estimate").asDouble()).isCloseTo(130e3, within(2e3));
        assertThat(run.json().at("/systematic/strength").asDouble()).isPositive();
        assertThat(run.json().at("/systematic/total").isNull()).isTrue();
        assertThat(run.err()).contains("The systematic shift from center is unknown");
    }

    @Test
    void aBathThatPullsAwayFromTheGroundStateIsAWarning() {
        assertThat(run("evaluate", STUDY.replace("sigma_z", "sigma_minus"), PULSE)
                        .expect(0)
                        .err())
                .contains("toward the outcome minus (z = -1)", "make the coupling sigma_plus");
    }

    @Test
    void validateNamesTheGroundState() {
        assertThat(Run.of("validate", file("study.json", STUDY.replace(", \"ground\": \"plus\"", "")))
                        .expect(0)
                        .out())
                .contains("The ground state is the outcome minus (z = -1), by default");
    }
}
