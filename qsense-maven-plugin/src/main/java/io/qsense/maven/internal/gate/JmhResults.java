package io.qsense.maven.internal.gate;

import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What JMH's JSON files hold, as time for each operation whatever the mode and unit.
 *
 * @param unmeasured benchmarks that are listed without a usable time, or in a run without the reference
 * @param jvm the one that ran them
 */
public record JmhResults(SortedMap<String, Timings> timings, Set<String> unmeasured, Optional<String> jvm) {

    /** The files together are one run, on one JVM and on {@code backend}. */
    public static JmhResults read(List<Path> files, String backend) {
        List<JmhEntry> entries =
                files.stream().flatMap(file -> entries(file, backend)).toList();
        List<JmhEntry> references =
                entries.stream().filter(JmhEntry::isReference).toList();
        atMostOne(references.stream().map(JmhEntry::method), "reference benchmarks");
        Collection<List<JmhEntry>> benchmarks = entries.stream()
                .filter(entry -> !entry.isReference())
                .collect(Collectors.groupingBy(JmhEntry::identity))
                .values();
        SortedMap<String, Timings> timings = new TreeMap<>();
        Set<String> unmeasured = new TreeSet<>();
        for (List<JmhEntry> rounds : benchmarks) {
            JmhEntry first = rounds.get(0);
            long namesakes = benchmarks.stream()
                    .filter(other -> other.get(0).shortName().equals(first.shortName()))
                    .count();
            String name = namesakes == 1 ? first.shortName() : first.identity();
            List<Double> nanos = forkNanos(rounds);
            double reference = fastest(references, first.mode());
            if (Timings.isTime(reference) && !nanos.isEmpty() && nanos.stream().allMatch(Timings::isTime)) {
                timings.put(name, new Timings(first.identity(), nanos, reference));
            } else {
                unmeasured.add(name);
            }
        }
        return new JmhResults(
                timings, unmeasured, atMostOne(entries.stream().flatMap(entry -> entry.jvm().stream()), "JVMs"));
    }

    private static Stream<JmhEntry> entries(Path file, String backend) {
        List<JmhEntry> entries =
                JsonFiles.read(file).valueStream().map(JmhEntry::new).toList();
        for (JmhEntry entry : entries) {
            String used = entry.backend().orElse(backend);
            if (!used.equals(backend)) {
                throw new InvalidInputException(Text.format(
                        "%s: %s ran on %s, but this run is for %s; choose one backend with -Dqsense.backend, and not with JMH's -p",
                        file, entry.shortName(), used, backend));
            }
        }
        return entries.stream();
    }

    private static Optional<String> atMostOne(Stream<String> values, String what) {
        List<String> distinct = values.distinct().sorted().toList();
        if (distinct.size() > 1) {
            throw new InvalidInputException(
                    Text.format("JMH's results mix the %s %s; select one", what, String.join(" and ", distinct)));
        }
        return distinct.stream().findFirst();
    }

    /** In the benchmark's own mode, where the reference ran in it. */
    private static double fastest(List<JmhEntry> references, String mode) {
        List<JmhEntry> alike =
                references.stream().filter(entry -> entry.mode().equals(mode)).toList();
        return forkNanos(alike.isEmpty() ? references : alike).stream()
                .mapToDouble(Double::doubleValue)
                .min()
                .orElse(Double.NaN);
    }

    private static List<Double> forkNanos(List<JmhEntry> entries) {
        return entries.stream().flatMap(entry -> entry.forkNanos().stream()).toList();
    }
}
