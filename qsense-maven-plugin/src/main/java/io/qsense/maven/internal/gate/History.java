package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The baselines recorded on one kind of hardware, oldest first. The gate compares with the last. */
public record History(int format, Hardware hardware, List<Baseline> baselines) {
    /** One recording. */
    public record Baseline(String date, String version, SortedMap<String, Timings> benchmarks) {}

    public static List<History> readAll(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .map(History::read)
                    .toList();
        } catch (IOException failure) {
            throw FileErrors.of(folder, "list", failure);
        }
    }

    /** Empty if nothing was recorded on this hardware. */
    public static History of(Hardware hardware, List<History> histories) {
        return histories.stream()
                .filter(history -> history.hardware().equals(hardware))
                .findFirst()
                .orElse(new History(Formats.BASELINE.latest(), hardware, List.of()));
    }

    /** The latest timings of each benchmark, so that recording a few does not forget the others. */
    public SortedMap<String, Timings> latest() {
        SortedMap<String, Timings> latest = new TreeMap<>();
        baselines.forEach(baseline -> latest.putAll(baseline.benchmarks()));
        return latest;
    }

    public Path record(Baseline baseline, Path folder) {
        Path file = folder.resolve(hardware.fileStem() + ".json");
        AtomicFiles.write(
                file,
                Json.pretty(new History(
                        Formats.BASELINE.latest(),
                        hardware,
                        Stream.concat(baselines.stream(), Stream.of(baseline)).toList())));
        return file;
    }

    private static History read(Path file) {
        JsonNode tree = JsonFiles.read(file);
        if (Formats.BASELINE.of(file, tree) == 1) {
            tree.findParents("referenceNanos").forEach(timings -> ((ObjectNode) timings).put("identity", ""));
        }
        try {
            return Json.MAPPER
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .treeToValue(tree, History.class);
        } catch (JsonProcessingException damaged) {
            throw new InvalidInputException(
                    file + ": the baseline is damaged (" + damaged.getOriginalMessage()
                            + "); restore it, or remove it and record another",
                    damaged);
        }
    }
}
