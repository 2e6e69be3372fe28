package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One entry of a JMH result file. What the plugin adds to a file stands under the key {@code qsense}. */
record JmhEntry(JsonNode json) {
    static final String ADDED = "qsense";

    private static final Map<String, Double> NANOS = Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9, "min", 6e10);

    /** The shipped reference, in JMH's shape. It says where the whole file was measured. */
    static ObjectNode ofReference(List<Double> nanos, Origin origin) {
        ObjectNode entry = Json.MAPPER
                .createObjectNode()
                .put("benchmark", ReferenceWorkload.NAME)
                .put("mode", "avgt");
        entry.putObject("primaryMetric")
                .put("score", Collections.min(nanos))
                .put("scoreUnit", "ns/op")
                .putPOJO("rawData", List.of(nanos));
        entry.set(ADDED, Formats.JMH_ORIGIN.document().putPOJO("origin", origin));
        return entry;
    }

    /** With its package and class. */
    String method() {
        return json.path("benchmark").asText();
    }

    /** Whether it times a fixed workload: the plugin's, or one of the project's own. */
    boolean isReference() {
        return isReference(method());
    }

    static boolean isReference(String method) {
        return method.endsWith(".reference");
    }

    boolean isShippedReference() {
        return method().equals(ReferenceWorkload.NAME);
    }

    Optional<Origin> origin(Path file) {
        JsonNode added = json.path(ADDED);
        if (!added.has("origin")) {
            return Optional.empty();
        }
        Formats.JMH_ORIGIN.of(file, added);
        return Optional.of(JsonFiles.bind(file, added.get("origin"), Origin.class));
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
                .map(name ->
                        Hardware.release(name + " " + json.path("jdkVersion").asText()));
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

    /** How long its forks ran. Of a file from elsewhere, only the length of the iterations is known. */
    double seconds() {
        return json.path(ADDED)
                .path("seconds")
                .asDouble(json.path("forks").asInt(1) * (iterationSeconds("warmup") + iterationSeconds("measurement")));
    }

    private double iterationSeconds(String phase) {
        String[] time = json.path(phase + "Time").asText().split(" ", -1);
        return time.length == 2 && time[0].matches("\\d+")
                ? json.path(phase + "Iterations").asInt()
                        * Double.parseDouble(time[0])
                        * NANOS.getOrDefault(time[1], 0.0)
                        / 1e9
                : 0;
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
