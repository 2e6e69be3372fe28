package io.qsense.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qsense.model.Background;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads the few keys that the reference cases use, so that the physics is tested without the study reader. */
public final class ReferenceCase {
    private ReferenceCase() {}

    static Ensemble ensemble(Path folder, double... values) {
        JsonNode study = json(folder.resolve("study.json"));
        JsonNode probe = study.get("probe");
        JsonNode initial = probe.get("initial");
        double t1 = probe.path("t1").asDouble(Double.POSITIVE_INFINITY);
        JsonNode bath = study.get("bath");
        return Ensemble.of(
                new Probe(
                        operator(probe.get("drift")).real(),
                        probe.get("controls")
                                .valueStream()
                                .map(control -> operator(control).real())
                                .toList(),
                        operator(probe.get("coupling")),
                        new Vector3(
                                initial.get(0).asDouble(),
                                initial.get(1).asDouble(),
                                initial.get(2).asDouble()),
                        Background.ofTimes(t1, probe.path("t2").asDouble(2 * t1))),
                new Bath(
                        bath.path("memoryRate").asDouble(1),
                        bath.path("strength").asDouble(),
                        bath.path("center").asDouble()),
                Stream.of(BathParameter.values())
                        .filter(each -> each.key()
                                .equals(study.at("/estimate/parameter").asText()))
                        .findFirst()
                        .orElseThrow(),
                values);
    }

    public static Pulse pulse(Path folder) {
        List<double[]> rows = cells(folder.resolve("pulse.csv")).stream()
                .map(cells -> Stream.of(cells).mapToDouble(Double::parseDouble).toArray())
                .toList();
        return new Pulse(
                rows.stream().mapToDouble(row -> row[1]).toArray(),
                rows.stream()
                        .flatMapToDouble(row -> Arrays.stream(row, 2, row.length))
                        .toArray());
    }

    /** The rows under a table's header. */
    public static List<String[]> cells(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .skip(1)
                    .map(line -> line.split(","))
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static JsonNode json(Path file) {
        try {
            return new ObjectMapper().readTree(file.toFile());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Coupling operator(JsonNode node) {
        return switch (node.asText()) {
            case "sigma_x" -> Coupling.SIGMA_X;
            case "sigma_y" -> Coupling.SIGMA_Y;
            case "sigma_z" -> Coupling.SIGMA_Z;
            case "sigma_minus" -> Coupling.SIGMA_MINUS;
            default -> new Coupling(part(node, 0), part(node, 1));
        };
    }

    private static Vector3 part(JsonNode pauli, int part) {
        double[] components = Stream.of("x", "y", "z")
                .map(pauli::path)
                .mapToDouble(each -> each.isArray() ? each.get(part).asDouble() : part == 0 ? each.asDouble() : 0)
                .toArray();
        return new Vector3(components[0], components[1], components[2]);
    }
}
