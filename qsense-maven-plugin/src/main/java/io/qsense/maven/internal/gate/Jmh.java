package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.internal.support.Limits;
import io.qsense.maven.internal.process.Commit;
import io.qsense.maven.internal.process.Fork;
import io.qsense.model.InvalidInputException;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.TextFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Runs one build's benchmarks, a fork of each at a time.
 *
 * @param fork has that build on its class path
 * @param selection the user's arguments for JMH
 * @param hardware this machine, given the JVM that JMH reports
 */
public record Jmh(
        Fork fork, List<String> selection, String backend, Function<String, Hardware> hardware, Commit commit) {
    public static final String ARTIFACT = "jmh-core";

    private static final String MAIN = "org.openjdk.jmh.Main";
    private static final String LIST = "META-INF/BenchmarkList";
    private static final String BENCHMARK = "# Benchmark: ";
    private static final String HOW_TO = "; docs/how-to/gate-my-benchmark.md in qsense's manual has a POM that works";
    private static final Pattern ANNOTATIONS = Pattern.compile("(?m)^import org\\.openjdk\\.jmh\\.annotations");
    private static final int QUOTED = 6;

    /** JMH itself answers these mistakes with a stack trace. */
    public void requireBenchmarks(Path classes) {
        if (fork.classPath().stream()
                .noneMatch(entry -> new File(entry).getName().startsWith(ARTIFACT))) {
            throw new InvalidInputException(
                    "JMH is not on the class path; add the dependency org.openjdk.jmh:jmh-core, in the compile scope"
                            + HOW_TO);
        }
        if (!hasBenchmarks()) {
            throw new InvalidInputException(
                    classes + " holds no benchmark. Put a class with a @Benchmark method in src/main/java,"
                            + " add org.openjdk.jmh:jmh-generator-annprocess to the compiler's annotationProcessorPaths, and run `mvn clean`"
                            + HOW_TO);
        }
    }

    /** Whether a source in this folder names JMH's annotations. */
    public static boolean isUsedIn(Path sources) {
        try (Stream<Path> files = Files.isDirectory(sources) ? Files.walk(sources) : Stream.of()) {
            return files.filter(file -> file.toString().endsWith(".java") && Files.isRegularFile(file))
                    .anyMatch(file -> ANNOTATIONS
                            .matcher(TextFile.readLeniently(file, Limits.DATA_BYTES)
                                    .text())
                            .find());
        } catch (IOException failure) {
            throw FileErrors.of(sources, "list", failure);
        }
    }

    public boolean hasBenchmarks() {
        return fork.classPath().stream().anyMatch(Jmh::listsBenchmarks);
    }

    /** The selected methods, less any reference workload of the project's own. */
    public List<String> methods(Path log) {
        return run(List.of("-l"), log, line -> {}).stream()
                .dropWhile(line -> !line.startsWith("Benchmarks:"))
                .skip(1)
                .filter(line -> line.matches("\\S+\\.\\S+") && !JmhEntry.isReference(line))
                .toList();
    }

    /** The arguments that narrow the selection to one method. Patterns to include would widen it. */
    public static List<String> only(String method) {
        return List.of("-e", "^(?!" + method.replaceAll("[.$]", "[$0]") + "$)");
    }

    /** One fork of each selected benchmark, as the entries of a result file. {@code file} is JMH's to write. */
    public List<JsonNode> measure(List<String> more, Path file, Consumer<String> progress) {
        // An earlier run's results must not pass for this one's.
        AtomicFiles.write(file, "[]");
        List<String> arguments = new ArrayList<>(List.of(
                "-f",
                "1",
                "-foe",
                "true",
                "-p",
                "backend=" + backend,
                "-rf",
                "json",
                "-rff",
                file.toAbsolutePath().toString()));
        arguments.addAll(more);
        Stopwatch watch = new Stopwatch();
        run(arguments, file.resolveSibling(file.getFileName().toString().replace(".json", ".log")), line -> {
            if (line.startsWith(BENCHMARK)) {
                watch.turnTo(line.substring(BENCHMARK.length()).strip());
                progress.accept(line.substring(2));
            }
        });
        watch.turnTo("");
        List<JsonNode> entries = JsonFiles.read(file).valueStream().toList();
        for (JsonNode entry : entries) {
            String method = new JmhEntry(entry).method();
            long variants = entries.stream()
                    .filter(other -> new JmhEntry(other).method().equals(method))
                    .count();
            ((ObjectNode) entry)
                    .putObject(JmhEntry.ADDED)
                    .put("seconds", watch.seconds.getOrDefault(method, 0.0) / variants);
        }
        return entries;
    }

    /** Writes a round with its reference and its origin, so that the file can be judged anywhere. */
    public void writeRound(List<JsonNode> entries, List<Double> referenceNanos, Path file) {
        String jvm = JmhResults.jvm(entries.stream().map(JmhEntry::new).toList());
        JsonNode reference = JmhEntry.ofReference(referenceNanos, new Origin(hardware.apply(jvm), commit));
        AtomicFiles.write(
                file,
                Json.pretty(
                        Stream.concat(entries.stream(), Stream.of(reference)).toList()));
    }

    private List<String> run(List<String> arguments, Path log, Consumer<String> listener) {
        List<String> output = new ArrayList<>();
        int code = fork.runWatched(
                MAIN, Stream.concat(selection.stream(), arguments.stream()).toList(), listener.andThen(output::add));
        AtomicFiles.write(log, String.join("\n", output) + "\n");
        if (code != 0) {
            throw new UntrustedResultException(
                    "measured nothing: " + cause(output) + "\nJMH's whole output is in " + log);
        }
        return output;
    }

    /** The benchmark that failed and what it threw, or else JMH's own complaint, without stack traces. */
    private static String cause(List<String> output) {
        int failure = IntStream.range(0, output.size())
                .filter(line -> output.get(line).endsWith("<failure>"))
                .findFirst()
                .orElse(-1);
        Stream<String> culprit = output.subList(0, Math.max(0, failure)).stream()
                .filter(line -> line.startsWith(BENCHMARK))
                .reduce((earlier, later) -> later)
                .map(line -> line.substring(BENCHMARK.length()) + " failed:")
                .stream();
        Stream<String> said = output.stream()
                .skip(failure + 1L)
                .filter(line -> !line.isBlank() && !line.matches("(\\s+at |\\s+\\.\\.\\. |#).*"))
                .limit(failure < 0 ? QUOTED : 1);
        return Stream.concat(culprit, said).collect(Collectors.joining(" "));
    }

    private static boolean listsBenchmarks(String entry) {
        if (!entry.endsWith(".jar")) {
            return Files.exists(Path.of(entry, LIST));
        }
        try (ZipFile jar = new ZipFile(entry)) {
            return jar.getEntry(LIST) != null;
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Shares the time that passes among the methods that JMH announces. */
    private static final class Stopwatch {
        final Map<String, Double> seconds = new HashMap<>();
        private String method = "";
        private long since = System.nanoTime();

        void turnTo(String next) {
            long now = System.nanoTime();
            seconds.merge(method, (now - since) / 1e9, Double::sum);
            method = next;
            since = now;
        }
    }
}
