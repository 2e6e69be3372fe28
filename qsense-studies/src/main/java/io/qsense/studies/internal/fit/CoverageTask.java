package io.qsense.studies.internal.fit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.dynamics.Backend;
import io.qsense.internal.support.Text;
import io.qsense.studies.internal.analysis.Contribution;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.MetricKey;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.Keys;
import io.qsense.studies.internal.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Reads a study's {@code fit.coverage}, and reports what {@link Coverage} measures. */
public final class CoverageTask {
    private static final int DEFAULT_TRUTHS = 1000;
    private static final int MOST_TRUTHS = 100_000;
    private static final double LEVEL = 0.95;

    private record Settings(int truths, long seed) {}

    private CoverageTask() {}

    public static void validate(Study study) {
        settings(study);
    }

    public static Contribution run(Study study, Backend backend, Consumer<String> stage) {
        Settings settings = settings(study);
        stage.accept(Text.format("fitting %s simulated data sets", settings.truths()));
        FittedStudy fitted = FittedStudy.of(study, FitTask.read(study, Remarks.NONE), backend, stage);
        try (Heartbeat heartbeat = Heartbeat.start("fitting the first data sets", stage)) {
            IntConsumer finished =
                    done -> heartbeat.report("fitted " + done + " of them", (double) done / settings.truths());
            return contribution(
                    study.parameterNames(),
                    settings,
                    new Coverage(fitted).measure(settings.truths(), settings.seed(), finished));
        }
    }

    private static Settings settings(Study study) {
        JsonValue block = study.root().get("fit").section("coverage", Keys.of("coverage"));
        return new Settings(
                block.find("truths").map(value -> value.count(1, MOST_TRUTHS)).orElse(DEFAULT_TRUTHS),
                block.find("seed").map(value -> value.whole(0, Long.MAX_VALUE)).orElse(1L));
    }

    private static Contribution contribution(List<String> names, Settings settings, Coverage.Result result) {
        ObjectNode json = Json.MAPPER
                .createObjectNode()
                .put("truths", settings.truths())
                .put("seed", settings.seed())
                .put("failures", result.failures());
        Map<MetricKey, Double> metrics = new TreeMap<>();
        List<String> shares = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            metrics.put(Metric.COVERAGE.of(names.get(i)), result.shares().get(i));
            shares.add(names.get(i) + " " + Text.number(100 * result.shares().get(i), 3) + " %");
        }
        String summary = Text.format(
                "In %s simulated data sets, the 95 %% intervals held the truth this often: %s. Chance moves each by about %s points.",
                settings.truths(),
                String.join(", ", shares),
                Text.number(100 * Math.sqrt(LEVEL * (1 - LEVEL) / settings.truths()), 2));
        List<String> warnings = result.failures() == 0
                ? List.of()
                : List.of(Text.format(
                        "%s of the simulated data sets could not be fitted, and count as misses.", result.failures()));
        return new Contribution(Section.COVERAGE, summary, metrics, Map.of(), Map.of(), warnings, json);
    }
}
