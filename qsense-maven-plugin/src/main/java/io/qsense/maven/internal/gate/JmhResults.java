package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What JMH's JSON files hold, as time for each operation whatever the mode and unit.
 *
 * @param unmeasured benchmarks that are listed without a usable time, or in a run without the reference
 */
public record JmhResults(SortedMap<String, Timings> timings, Set<String> unmeasured) {
    /** The name of the benchmark method that times the fixed workload. */
    private static final String REFERENCE = "reference";

    private static final Map<String, Double> NANOS = Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9, "min", 6e10);

    /** The files together are one run. */
    public static JmhResults read(List<Path> files) {
        Map<String, List<Double>> forks = new TreeMap<>();
        files.stream()
                .flatMap(file -> JsonFiles.read(file).valueStream())
                .forEach(benchmark -> forks.computeIfAbsent(name(benchmark), unused -> new ArrayList<>())
                        .addAll(forkTimes(benchmark)));
        double reference = Stream.ofNullable(forks.remove(REFERENCE))
                .flatMap(List::stream)
                .mapToDouble(Double::doubleValue)
                .min()
                .orElse(Double.NaN);
        SortedMap<String, Timings> timings = new TreeMap<>();
        Set<String> unmeasured = new TreeSet<>();
        forks.forEach((name, nanos) -> {
            if (Timings.isTime(reference) && !nanos.isEmpty() && nanos.stream().allMatch(Timings::isTime)) {
                timings.put(name, new Timings(nanos, reference));
            } else {
                unmeasured.add(name);
            }
        });
        return new JmhResults(timings, unmeasured);
    }

    private static List<Double> forkTimes(JsonNode benchmark) {
        JsonNode metric = benchmark.path("primaryMetric");
        boolean throughput = benchmark.path("mode").asText().equals("thrpt");
        double unit = NANOS.getOrDefault(metric.path("scoreUnit").asText().replaceAll("^ops/|/op$", ""), Double.NaN);
        ToDoubleFunction<JsonNode> nanos = score -> throughput ? unit / score.asDouble() : unit * score.asDouble();
        // The sampling mode reports no forks, only a score.
        return metric.has("rawData")
                ? metric.path("rawData")
                        .valueStream()
                        .map(fork -> fork.valueStream().mapToDouble(nanos).min().orElse(Double.NaN))
                        .toList()
                : List.of(nanos.applyAsDouble(metric.path("score")));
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
}
