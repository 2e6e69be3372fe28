package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One entry of a JMH result file. */
record JmhEntry(JsonNode json) {
    private static final Map<String, Double> NANOS = Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9, "min", 6e10);

    /** With its package and class. */
    String method() {
        return json.path("benchmark").asText();
    }

    /** Whether it times the fixed workload. */
    boolean isReference() {
        return method().endsWith(".reference");
    }

    String mode() {
        return json.path("mode").asText();
    }

    Optional<String> backend() {
        return Optional.ofNullable(json.at("/params/backend").textValue());
    }

    /** As {@link Hardware} names it; absent if the file does not say. */
    Optional<String> jvm() {
        return Optional.ofNullable(json.path("vmName").textValue())
                .map(name -> name + " " + json.path("jdkVersion").asText().replaceFirst("\\D.*", ""));
    }

    /** Class, method and parameters. */
    String shortName() {
        return method().replaceFirst("^.*\\.([^.]*\\.[^.]*)$", "$1") + parameters();
    }

    /** Everything that two times must share to be forks of one benchmark. */
    String identity() {
        return method() + parameters() + " (" + mode() + ", -t "
                + json.path("threads").asInt(1) + ")";
    }

    /** The time of an operation in each fork's fastest iteration, whatever the mode and unit. */
    List<Double> forkNanos() {
        JsonNode metric = json.path("primaryMetric");
        boolean throughput = mode().equals("thrpt");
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

    /** The backend belongs to the hardware, so machines can stand side by side. */
    private String parameters() {
        return json.path("params")
                .propertyStream()
                .filter(parameter -> !parameter.getKey().equals("backend"))
                .map(parameter ->
                        " " + parameter.getKey() + "=" + parameter.getValue().asText())
                .sorted()
                .collect(Collectors.joining());
    }
}
