package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From {@code init} to a study whose results are held in place. */
class FirstStudyTest {
    @TempDir
    Path folder;

    @Test
    void initWritesFormat2WithOneMemberForEachMemoryRate() {
        Run.of("init", folder).expect(0);

        Study study = StudyReader.read(folder.resolve("study.json"));

        assertThat(study.format()).isEqualTo(2);
        assertThat(study.estimand().name()).isEqualTo("memoryRate");
        assertThat(study.estimand().population().size()).isEqualTo(16);
        assertThat(study.estimand().uncertainty().get("strength")).isCloseTo(2 * Math.PI * 1e-3, within(1e-15));
    }

    @Test
    void anEmptyRegressionCheckFailsUntilItIsRefreshed() throws IOException {
        Path out = folder.resolve("out");
        Path study = Run.study(folder.resolve("small.json"), """
                "training": {"segments": 4, "iterations": 1, "starts": 1},
                "checks": [{"metric": "qfi.mean", "kind": "regression"}]""");

        assertThat(Run.of("reproduce", study, "--out", out).expect(1).out()).contains("FAILED", "qsense refresh");
        double measured = Run.json(out.resolve("small/results.json"))
                .at("/metrics/qfi.mean")
                .asDouble();
        assertThat(Files.readString(study)).doesNotContain("expected");

        assertThat(Run.of("refresh", study, "--out", out).expect(0).out()).contains("qfi.mean: no value -> ");

        assertThat(Run.json(study).at("/checks/0/expected").asDouble()).isCloseTo(measured, within(1e-6 * measured));
        assertThat(Run.json(study).at("/checks/0/relative").asDouble()).isEqualTo(1e-4);
        Run.of("reproduce", study, "--only", "sm?l*", "--out", out).expect(0);
    }
}
