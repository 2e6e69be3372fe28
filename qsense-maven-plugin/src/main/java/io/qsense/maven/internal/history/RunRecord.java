package io.qsense.maven.internal.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.maven.internal.gate.Baselines;
import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.JmhResults;
import io.qsense.maven.internal.gate.Origin;
import io.qsense.maven.internal.gate.Timings;
import io.qsense.maven.internal.process.Commit;
import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.files.Formats;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one run measured. Each is a file of its own, named by its content, so that runners never write the same one.
 *
 * @param project the module's artifact
 * @param date when it ran, in UTC
 * @param studySeconds how long each study ran, unless it was reused
 */
public record RunRecord(
        int format,
        String project,
        String date,
        Commit commit,
        Hardware hardware,
        SortedMap<String, Timings> benchmarks,
        SortedMap<String, Double> studySeconds,
        List<Gated> metrics) {
    /**
     * A metric that a check gates.
     *
     * @param bounds those of a paper or a requirement, and not of a regression value
     * @param holds false for a known deviation, too
     */
    public record Gated(String study, String metric, double value, List<Double> bounds, boolean holds) {}

    public static RunRecord ofBenchmarks(String project, JmhResults results) {
        Origin origin = results.origin();
        return new RunRecord(
                Formats.RECORD.latest(),
                project,
                now(),
                origin.commit(),
                origin.hardware(),
                results.timings(),
                new TreeMap<>(),
                List.of());
    }

    public static Stream<RunRecord> ofBaselines(String project, Baselines recorded) {
        return recorded.baselines().stream()
                .map(baseline -> new RunRecord(
                        Formats.RECORD.latest(),
                        project,
                        baseline.date(),
                        baseline.commit(),
                        recorded.hardware(),
                        baseline.benchmarks(),
                        new TreeMap<>(),
                        List.of()));
    }

    /** One for each backend and device that the studies ran on. */
    public static List<RunRecord> ofStudies(String project, Commit commit, String label, List<StudyNumbers> studies) {
        Map<Hardware, List<StudyNumbers>> byHardware = studies.stream()
                .collect(
                        Collectors.groupingBy(study -> study.hardware(label), LinkedHashMap::new, Collectors.toList()));
        List<RunRecord> records = new ArrayList<>();
        byHardware.forEach((hardware, own) -> {
            SortedMap<String, Double> seconds = new TreeMap<>();
            own.forEach(study -> study.seconds().ifPresent(time -> seconds.put(study.name(), time)));
            records.add(new RunRecord(
                    Formats.RECORD.latest(),
                    project,
                    now(),
                    commit,
                    hardware,
                    new TreeMap<>(),
                    seconds,
                    own.stream().flatMap(RunRecord::gated).toList()));
        });
        return records;
    }

    private static Stream<Gated> gated(StudyNumbers study) {
        return study.metrics().entrySet().stream()
                .filter(metric -> !study.checksOn(metric.getKey()).isEmpty())
                .map(metric -> {
                    List<JsonNode> checks = study.checksOn(metric.getKey());
                    List<Double> bounds = checks.stream()
                            .filter(check -> !check.path("kind").asText().equals(Check.Kind.REGRESSION.key()))
                            .flatMap(check -> Stream.of(check.path("min"), check.path("max")))
                            .filter(JsonNode::isNumber)
                            .map(JsonNode::asDouble)
                            .distinct()
                            .toList();
                    boolean holds = checks.stream()
                            .allMatch(check -> check.path("status").asText().equals(Verdict.Status.PASSED.key()));
                    return new Gated(study.name(), metric.getKey(), metric.getValue(), bounds, holds);
                });
    }

    public static String now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
