package io.qsense.maven.internal.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.JsonFiles;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.OwnFiles;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What one study's {@code results.json} says.
 *
 * @param seconds how long it ran; empty if this run reused it, or does not say
 */
public record StudyNumbers(String name, JsonNode results, OptionalDouble seconds) {
    private static final String DEVICE_STAGE = "tornado ";

    /** The studies of the last finished run in a folder. Earlier releases do not list them, so there it takes them all. */
    public static List<StudyNumbers> read(Path folder) {
        Path run = folder.resolve(OutputNames.RUN);
        if (!Files.exists(run)) {
            return OwnFiles.entries(folder).stream()
                    .filter(study -> Files.exists(study.resolve(OutputNames.RESULTS)))
                    .map(study -> read(study, OptionalDouble.empty()))
                    .toList();
        }
        JsonNode listing = JsonFiles.read(run);
        Formats.RUN.of(run, listing);
        return listing.path("studies")
                .valueStream()
                .filter(study -> listing.path("finished").asBoolean())
                .map(study -> read(
                        folderOf(study.path("name").asText(), folder),
                        study.path("reused").asBoolean()
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(study.path("seconds").asDouble())))
                .toList();
    }

    private static Path folderOf(String study, Path output) {
        try {
            return output.resolve(study);
        } catch (InvalidPathException e) {
            // In the C locale Maven cannot spell a name that the fork wrote in UTF-8, but a URI keeps its bytes.
            return Path.of(URI.create(output.toUri() + OutputNames.inUri(study)));
        }
    }

    private static StudyNumbers read(Path folder, OptionalDouble seconds) {
        Path file = folder.resolve(OutputNames.RESULTS);
        JsonNode results = JsonFiles.read(file);
        Formats.RESULTS.of(file, results);
        return new StudyNumbers(results.path("name").asText(), results, seconds);
    }

    /** For a resumed run, whose time is only that of its last part. */
    public StudyNumbers untimed() {
        return new StudyNumbers(name, results, OptionalDouble.empty());
    }

    public String status() {
        return results.path("status").asText();
    }

    public SortedMap<String, Double> metrics() {
        SortedMap<String, Double> metrics = new TreeMap<>();
        results.path("metrics")
                .properties()
                .forEach(
                        metric -> metrics.put(metric.getKey(), metric.getValue().asDouble()));
        return metrics;
    }

    public List<JsonNode> checksOn(String metric) {
        return results.path("checks")
                .valueStream()
                .filter(check -> check.path("metric").asText().equals(metric))
                .toList();
    }

    /** It is this CPU, since no result of another is reused. */
    Hardware hardware(String label) {
        JsonNode provenance = results.path("provenance");
        String device = provenance
                .path("stages")
                .valueStream()
                .map(JsonNode::asText)
                .filter(stage -> stage.startsWith(DEVICE_STAGE))
                .map(stage -> stage.replaceFirst("^[^(]*\\((.*)\\).*$", "$1"))
                .findFirst()
                .orElse("");
        return Hardware.here(
                label,
                Hardware.release(provenance.path("jvm").asText()),
                provenance.path("backend").asText(),
                device);
    }
}
