package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.maven.internal.process.Commit;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The baselines recorded on one kind of hardware, oldest first. The gate compares with the last. */
public record Baselines(int format, Hardware hardware, List<Baseline> baselines) {
    /** One recording. */
    public record Baseline(String date, String version, Commit commit, SortedMap<String, Timings> benchmarks) {}

    public static List<Baselines> readAll(Path folder) {
        return JsonFiles.list(folder, ".json").stream().map(Baselines::read).toList();
    }

    /** Empty if nothing was recorded on this hardware. Files of one hardware, such as two runners wrote, are merged. */
    public static Baselines of(Hardware hardware, List<Baselines> all) {
        return new Baselines(
                Formats.BASELINE.latest(),
                hardware,
                all.stream()
                        .filter(each -> each.hardware().equals(hardware))
                        .flatMap(each -> each.baselines().stream())
                        .distinct()
                        .sorted(Comparator.comparing(Baseline::date))
                        .toList());
    }

    /** The latest timings of each benchmark, so that recording a few does not forget the others. */
    public SortedMap<String, Timings> latest() {
        SortedMap<String, Timings> latest = new TreeMap<>();
        baselines.forEach(baseline -> latest.putAll(baseline.benchmarks()));
        return latest;
    }

    public Path record(Baseline baseline, Path folder) {
        Path file = folder.resolve(hardware.fileStem() + ".json");
        if (Files.exists(file) && !read(file).hardware().equals(hardware)) {
            throw new InvalidInputException(
                    file + " holds the baselines of " + read(file).hardware().describe() + "; rename it");
        }
        List<Baseline> all =
                Stream.concat(baselines.stream(), Stream.of(baseline)).toList();
        AtomicFiles.write(file, Json.pretty(new Baselines(Formats.BASELINE.latest(), hardware, all)));
        return file;
    }

    private static Baselines read(Path file) {
        JsonNode tree = JsonFiles.read(file);
        int format = Formats.BASELINE.of(file, tree);
        if (format < 2) {
            addBeside(tree, "referenceNanos", "identity", "");
        }
        if (format < 3) {
            addBeside(tree, "referenceNanos", "reference", "");
            addBeside(tree, "cores", "machine", "");
            addBeside(tree, "benchmarks", "commit", Commit.UNKNOWN);
        }
        return JsonFiles.bind(file, tree, Baselines.class);
    }

    private static void addBeside(JsonNode tree, String sibling, String key, Object value) {
        tree.findParents(sibling).forEach(parent -> ((ObjectNode) parent).set(key, Json.MAPPER.valueToTree(value)));
    }
}
