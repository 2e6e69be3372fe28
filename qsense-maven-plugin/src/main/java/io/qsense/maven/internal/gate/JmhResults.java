package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What JMH's JSON files hold, as time for each operation whatever the mode and unit.
 *
 * @param unmeasured benchmarks that are listed without a usable time, or without the reference beside them
 */
public record JmhResults(SortedMap<String, Timings> timings, Set<String> unmeasured) {
    /** The name of the benchmark method that times the fixed workload. */
    public static final String REFERENCE = "reference";

    private static final Map<String, Double> NANOS = Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9, "min", 6e10);

    /** Each file is one round: its benchmarks are set against the reference in the same file. */
    public static JmhResults read(List<Path> rounds) {
        SortedMap<String, Timings> timings = new TreeMap<>();
        Set<String> unmeasured = new TreeSet<>();
        for (Path round : rounds) {
            Map<String, List<Double>> forks = forks(round);
            List<Double> reference = Objects.requireNonNullElse(forks.remove(REFERENCE), List.of());
            forks.forEach((name, nanos) -> {
                if (nanos.isEmpty() || reference.isEmpty()) {
                    unmeasured.add(name);
                } else {
                    List<Double> beside = nanos.size() == reference.size()
                            ? reference
                            : Collections.nCopies(nanos.size(), Timings.median(reference));
                    timings.merge(
                            name,
                            new Timings(nanos, beside),
                            (a, b) -> new Timings(
                                    joined(a.nanos(), b.nanos()), joined(a.referenceNanos(), b.referenceNanos())));
                }
            });
        }
        timings.keySet().removeAll(unmeasured);
        return new JmhResults(timings, unmeasured);
    }

    private static Map<String, List<Double>> forks(Path file) {
        Map<String, List<Double>> forks = new HashMap<>();
        for (JsonNode benchmark : JsonFiles.read(file)) {
            JsonNode metric = benchmark.path("primaryMetric");
            // Sampling modes report no forks, only a score.
            List<Double> scores = metric.has("rawData")
                    ? metric.path("rawData")
                            .valueStream()
                            .filter(fork -> !fork.isEmpty())
                            .map(fork -> Timings.median(
                                    fork.valueStream().map(JsonNode::asDouble).toList()))
                            .toList()
                    : List.of(metric.path("score").asDouble());
            boolean throughput = benchmark.path("mode").asText().equals("thrpt");
            double unit =
                    NANOS.getOrDefault(metric.path("scoreUnit").asText().replaceAll("^ops/|/op$", ""), Double.NaN);
            List<Double> nanos = scores.stream()
                    .map(score -> throughput ? unit / score : unit * score)
                    .toList();
            forks.merge(
                    name(benchmark), nanos.stream().allMatch(Timings::isTime) ? nanos : List.of(), JmhResults::joined);
        }
        return forks;
    }

    private static String name(JsonNode benchmark) {
        String method = benchmark.path("benchmark").asText().replaceFirst(".*\\.", "");
        String owner = benchmark.path("benchmark").asText().replaceFirst("^.*?([^.]*)\\.[^.]*$", "$1");
        // The backend belongs to the hardware, so machines can stand side by side.
        Stream<String> parameters = benchmark
                .path("params")
                .propertyStream()
                .filter(parameter -> !parameter.getKey().equals("backend"))
                .map(parameter ->
                        parameter.getKey() + "=" + parameter.getValue().asText())
                .sorted();
        return method.equals(REFERENCE)
                ? REFERENCE
                : Stream.concat(Stream.of(owner + "." + method), parameters).collect(Collectors.joining(" "));
    }

    private static List<Double> joined(List<Double> first, List<Double> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
