package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.internal.support.Text;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Csv;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReuseTest {
    private static final String NOTE = " (reused, since nothing has changed)";
    private static final String PULSE = "start,duration,c1,c2\n0,3,0.1,0\n";

    @TempDir
    Path folder;

    private Path out;
    private Path study;

    @BeforeEach
    void writeAStudy() {
        out = folder.resolve("out");
        study = Lab.spin(folder.resolve("a.json"), Lab.FIT);
    }

    @Test
    void aReusedFailureIsReportedInFullAndSaysThatItIsReused() throws IOException {
        Lab.trained(study, 9);
        Run first = Run.of("reproduce", study, "--out", out).expect(1);
        String page = Files.readString(out.resolve("index.html"));
        Map<Path, String> files = Lab.contents(out.resolve("a"));
        double seconds =
                Run.json(out.resolve("run.json")).at("/studies/0/seconds").asDouble();
        Run.of("reproduce", study, "missing.json", "--out", out).expect(2);

        Run second = Run.of("reproduce", study, "--out", out).expect(1);

        String tally = "0 of 1 checks hold, 1 failed";
        assertThat(second.err()).doesNotContain("a: training");
        assertThat(second.out()).isEqualTo(first.out().replace(tally, tally + NOTE));
        assertThat(out.resolve("index.html"))
                .content()
                .isEqualTo(page.replace(tally, tally + NOTE))
                .contains("src=\"a/figures/pulse.png\"");
        assertThat(Lab.contents(out.resolve("a"))).isEqualTo(files);
        assertThat(seconds).isPositive();
        assertThat(Run.json(out.resolve("run.json")).toString())
                .isEqualTo(
                        "{\"format\":1,\"finished\":true,\"studies\":[{\"name\":\"a\",\"status\":\"failed\",\"seconds\":"
                                + seconds + ",\"reused\":true}]}");
        assertThat(out.resolve("TEST-qsense.xml"))
                .content()
                .contains("failures=\"1\"", "reused", "time=\"" + Csv.exact(seconds) + "\"");
        double value =
                Run.json(out.resolve("a/results.json")).at("/metrics/qfi.mean").asDouble();
        assertThat(out.resolve("summary.md"))
                .content()
                .contains(
                        "## Studies: 1 of 1 studies did not pass",
                        "| a | failed | " + tally + NOTE,
                        "| a | qfi.mean | " + Text.number(value, 7) + " | at least 9 | requirement |");
    }

    @Test
    void aChangeOfAnyInputRunsTheStudyAgain() {
        Path table = Lab.write(folder.resolve("counts.csv"), Lab.COUNTS + "shape.csv,3,2600,2400\n");
        Path shape = Lab.write(folder.resolve("shape.csv"), PULSE);
        assertRunsOnce();

        Lab.edit(study, "\"min\": 0", "\"min\": 0.1");
        assertRunsOnce();
        Lab.edit(table, "926", "927");
        assertRunsOnce();
        Lab.edit(shape, "0.1", "0.2");
        assertRunsOnce();
        assertThat(isReused("--threads", "1")).isTrue();
        assertThat(isReused("--force")).isFalse();
        assertThat(isReused("--backend", "auto")).isFalse();
    }

    @Test
    void aChangeOfThePublishedPulseRunsTheStudyAgain() {
        Path pulse = Lab.write(folder.resolve("published.csv"), "start,duration,c1\n0,3,0.1\n");
        Run.study(study, "\"pulse\": \"published.csv\", \"checks\": [{\"metric\": \"qfi.mean\", \"min\": 0}]");
        assertRunsOnce();

        Lab.edit(pulse, "0.1", "0.2");

        assertThat(isReused()).isFalse();
    }

    @Test
    void outputsThatAreNotWholeAreMadeAgain() {
        assertRunsOnce();
        for (String name : List.of("figures/spectrum.csv", "residuals.csv", "results.json")) {
            AtomicFiles.remove(out.resolve("a").resolve(name));
            assertRunsOnce();
        }
        Lab.edit(out.resolve("a/results.json"), "\"passed\"", "\"failed\"");
        assertRunsOnce();
        Lab.write(out.resolve("a/.reuse.json"), "{\"format\": 1}");
        assertRunsOnce();
    }

    @ParameterizedTest
    @CsvSource({"a.json, '\"min\": 0', '\"min\": 0.1'", "counts.csv, 926, 927"})
    void aFileThatIsEditedDuringTheRunIsNotTheOneThatRan(String name, String old, String replacement) {
        PrintWriter editing = new PrintWriter(Writer.nullWriter()) {
            @Override
            public void println(String line) {
                if (line.startsWith("a: writing")) {
                    Lab.edit(folder.resolve(name), old, replacement);
                }
            }
        };
        assertThat(Main.run(
                        new PrintWriter(Writer.nullWriter()),
                        editing,
                        false,
                        "reproduce",
                        study.toString(),
                        "--out",
                        out.toString()))
                .isZero();

        assertRunsOnce();
    }

    @Test
    void aResumedResultSaysSoAndIsNotReused() {
        Lab.trained(study, 0);
        assertRunsOnce();
        Lab.edit(study, "\"iterations\": 1", "\"iterations\": 2");

        assertThat(Run.of("reproduce", study, "--out", out, "--resume")
                        .expect(0)
                        .out())
                .contains("hold (resumed from a checkpoint)");

        assertThat(isReused()).isFalse();
    }

    @Test
    void aRefreshRewritesWhatAReproductionWouldReuse() {
        Lab.edit(study, "\"min\": 0", "\"kind\": \"regression\", \"expected\": 5, \"relative\": 0.01");
        Run.of("reproduce", study, "--out", out).expect(1);

        assertThat(Run.of("refresh", study, "--out", out).expect(0).out()).contains("estimate.sigma: 5 -> ");

        assertThat(isReused()).isTrue();
    }

    private void assertRunsOnce() {
        assertThat(List.of(isReused(), isReused())).containsExactly(false, true);
    }

    private boolean isReused(Object... flags) {
        return Run.of(Stream.concat(Stream.of("reproduce", study, "--out", out), Stream.of(flags))
                        .toArray())
                .expect(0)
                .out()
                .contains(NOTE);
    }
}
