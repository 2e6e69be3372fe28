package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.model.Noise;
import io.qsense.model.Parameter;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.internal.table.ExperimentTable;
import io.qsense.studies.internal.table.PlanFile;
import io.qsense.studies.internal.table.TableFacts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study of format 2, and what release 0fd4d7b wrote for it with design, simulate and estimate. */
class ReleasedFilesTest {
    private static final Path STORED = Path.of("src/test/resources/release-0fd4d7b");
    private static final Path STUDY = STORED.resolve("study.json");

    private final Study study = StudyReader.read(STUDY);

    @TempDir
    Path out;

    @Test
    void theStudyKeepsItsModelAndItsHash() throws IOException {
        Parameter sigma = study.model().parameters().get(0);

        assertThat(sigma.prior()).isEqualTo(Parameter.Prior.LOG_FLAT);
        assertThat(sigma.range().low()).isCloseTo(2 * Math.PI * 0.1, within(1e-15));
        assertThat(sigma.range().high()).isCloseTo(2 * Math.PI * 0.2, within(1e-15));
        assertThat(study.model().noise()).extracting(Noise::type).containsExactly("ornstein-uhlenbeck");
        assertThat(study.duration()).isEqualTo(3);
        assertThat(study.hash())
                .isEqualTo(Run.json(STORED.resolve("results.json"))
                        .at("/provenance/studyHash")
                        .asText());
    }

    @Test
    void theTableOfExperimentsOpensWhole() {
        assertThat(ExperimentTable.read(List.of(STORED.resolve("counts.csv")), study, Remarks.NONE)
                        .rows())
                .extracting(
                        row -> row.experiment().sequence(),
                        row -> row.observation().counted())
                .containsExactly(
                        tuple(Sequence.free(1), new double[] {4074, 926}),
                        tuple(Sequence.cpmg(3, 2), new double[] {4405, 595}),
                        tuple(Sequence.spinLock(2, 1.5), new double[] {3978, 1022}));
    }

    @Test
    void thePlanOpensWithItsShapedPulse() {
        List<PlanFile.Row> rows = PlanFile.read(STORED.resolve("plan.csv"), study, TableFacts.NONE, Remarks.NONE);
        Pulse pulse = rows.get(0).experiment().sequence().shape().orElseThrow();

        assertThat(rows).extracting(PlanFile.Row::shots).containsExactly(19352L);
        assertThat(pulse.segments()).isEqualTo(12);
        assertThat(pulse.duration()).isCloseTo(1.67266503602897, within(1e-12));
        assertThat(pulse.amplitudes()).hasSize(24).startsWith(-0.811953545894739, -0.01083956657689207);
    }

    /** Scripts read these files, so today's must hold every key of the release's, with the same value. */
    @Test
    void theFitIsWrittenAgainOverTheStoredOne() throws IOException {
        copy("estimate.json", "results.json");
        JsonNode estimate = Run.json(STORED.resolve("estimate.json"));
        JsonNode results = Run.json(STORED.resolve("results.json"));

        Run.of("estimate", STUDY, "--data", STORED.resolve("counts.csv"), "--out", out)
                .expect(0);

        assertThat(Formats.FIT.of(STORED, estimate)).isEqualTo(1);
        assertThat(Formats.RESULTS.of(STORED, results)).isEqualTo(1);
        assertHolds(Run.json(out.resolve("estimate.json")), estimate, "");
        assertHolds(Run.json(out.resolve("results.json")), results, "");
    }

    @Test
    void theDesignGoesOnFromItsFirstRoundToTheStoredPlan() throws IOException {
        copy("checkpoint-design.json");

        Run run = Run.of("design", STUDY, "--out", out, "--resume").expect(0);

        assertThat(run.err()).contains("after round 1", "training round 2").doesNotContain("training round 1");
        assertThat(out.resolve("plan.csv")).hasSameTextualContentAs(STORED.resolve("plan.csv"));
        assertThat(Run.json(out.resolve("results.json"))
                        .at("/metrics/design.risk")
                        .asDouble())
                .isCloseTo(1.859161693580526, within(1e-6));
    }

    private void copy(String... names) throws IOException {
        for (String name : names) {
            Files.copy(STORED.resolve(name), out.resolve(name));
        }
    }

    /** Sentences, paths and the machine may differ. */
    private static void assertHolds(JsonNode today, JsonNode stored, String key) {
        assertThat(today.getNodeType()).as(key).isEqualTo(stored.getNodeType());
        if (stored.isObject()) {
            stored.forEachEntry((name, value) -> assertHolds(today.path(name), value, key + "/" + name));
        } else if (stored.isArray()) {
            assertThat(today.size()).as(key).isEqualTo(stored.size());
            for (int i = 0; i < stored.size(); i++) {
                assertHolds(today.get(i), stored.get(i), key + "/" + i);
            }
        } else if (stored.isNumber()) {
            assertThat(today.asDouble())
                    .as(key)
                    .isCloseTo(stored.asDouble(), within(1e-6 * Math.abs(stored.asDouble())));
        } else if (!key.startsWith("/provenance") && !stored.asText().endsWith(".")) {
            assertThat(today).as(key).isEqualTo(stored);
        }
    }
}
