package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.internal.support.Text;
import io.qsense.maven.internal.process.Commit;
import io.qsense.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What JMH's JSON files hold, as time for each operation whatever the mode and unit. */
public final class JmhResults {
    private final SortedMap<String, Timings> timings = new TreeMap<>();
    private final Map<String, Timings> byOwnReference = new HashMap<>();
    private final Set<String> unmeasured = new TreeSet<>();
    private final Map<String, Double> seconds = new HashMap<>();
    private final Origin origin;

    private JmhResults(List<JmhEntry> entries, Origin origin) {
        this.origin = origin;
        List<JmhEntry> shipped =
                entries.stream().filter(JmhEntry::isShippedReference).toList();
        List<JmhEntry> own = entries.stream()
                .filter(entry -> entry.isReference() && !entry.isShippedReference())
                .toList();
        atMostOne(own.stream().map(JmhEntry::method), "reference benchmarks");
        Collection<List<JmhEntry>> benchmarks = entries.stream()
                .filter(entry -> !entry.isReference())
                .collect(Collectors.groupingBy(JmhEntry::identity))
                .values();
        for (List<JmhEntry> rounds : benchmarks) {
            JmhEntry first = rounds.get(0);
            long namesakes = benchmarks.stream()
                    .filter(other -> other.get(0).shortName().equals(first.shortName()))
                    .count();
            String name = namesakes == 1 ? first.shortName() : first.identity();
            seconds.put(name, rounds.stream().mapToDouble(JmhEntry::seconds).sum());
            Optional<Timings> againstOwn = timings(rounds, own);
            againstOwn.ifPresent(found -> byOwnReference.put(name, found));
            timings(rounds, shipped)
                    .or(() -> againstOwn)
                    .ifPresentOrElse(found -> timings.put(name, found), () -> unmeasured.add(name));
        }
    }

    /**
     * The files together are one run, on one machine and JVM, and on {@code backend}.
     *
     * @param label the user's name for that machine. If it is empty, the files' own stands
     */
    public static JmhResults read(List<Path> files, String backend, String label) {
        List<JmhEntry> entries = new ArrayList<>();
        List<Origin> origins = new ArrayList<>();
        Set<JsonNode> seen = new HashSet<>();
        for (Path file : files) {
            JsonNode tree = JsonFiles.read(file);
            if (!tree.isEmpty() && !seen.add(tree)) {
                throw new InvalidInputException(
                        file + " repeats another of JMH's files, and would pass for more forks; give it once");
            }
            List<JmhEntry> found = tree.valueStream().map(JmhEntry::new).toList();
            Optional<Origin> stated =
                    found.stream().flatMap(entry -> entry.origin(file).stream()).findFirst();
            Stream.concat(
                            found.stream().flatMap(entry -> entry.backend().stream()),
                            stated.map(each -> each.hardware().backend()).stream())
                    .forEach(used -> requireBackend(file, used, backend));
            entries.addAll(found);
            origins.add(stated.orElseGet(
                    () -> new Origin(new Hardware("", "", 0, jvm(found), backend, ""), Commit.UNKNOWN)));
        }
        jvm(entries);
        atMostOne(origins.stream().map(each -> each.hardware().describe()), "machines");
        atMostOne(origins.stream().map(each -> each.commit().shortName()), "commits");
        Origin first = origins.get(0);
        return new JmhResults(
                entries, label.isEmpty() ? first : new Origin(first.hardware().labelled(label), first.commit()));
    }

    /** By the benchmarks' names. */
    public SortedMap<String, Timings> timings() {
        return Collections.unmodifiableSortedMap(timings);
    }

    /** Those that are listed without a usable time, or in a run without a reference. */
    public Set<String> unmeasured() {
        return Collections.unmodifiableSet(unmeasured);
    }

    public Origin origin() {
        return origin;
    }

    /** The same times beside a benchmark of the project that is named {@code reference}, for baselines that used it. */
    Map<String, Timings> byOwnReference() {
        return byOwnReference;
    }

    public double seconds(String benchmark) {
        return seconds.getOrDefault(benchmark, 0.0);
    }

    /** With a toolchain, the JVM that counts is the one that JMH reports. */
    static String jvm(List<JmhEntry> entries) {
        return atMostOne(entries.stream().flatMap(entry -> entry.jvm().stream()), "JVMs")
                .orElse("an unknown JVM");
    }

    private static void requireBackend(Path file, String used, String backend) {
        if (!used.equals(backend)) {
            throw new InvalidInputException(Text.format(
                    "%s: its benchmarks ran on %s, but this run is for %s; choose one backend with -Dqsense.backend, and not with JMH's -p",
                    file, used, backend));
        }
    }

    private static Optional<String> atMostOne(Stream<String> values, String what) {
        List<String> distinct = values.distinct().sorted().toList();
        if (distinct.size() > 1) {
            throw new InvalidInputException(
                    Text.format("JMH's results mix the %s %s; select one", what, String.join(" and ", distinct)));
        }
        return distinct.stream().findFirst();
    }

    private static Optional<Timings> timings(List<JmhEntry> rounds, List<JmhEntry> references) {
        JmhEntry first = rounds.get(0);
        // In the benchmark's own mode, where the reference ran in it.
        List<JmhEntry> alike = references.stream()
                .filter(entry -> entry.mode().equals(first.mode()))
                .toList();
        double reference = forkNanos(alike.isEmpty() ? references : alike).stream()
                .mapToDouble(Double::doubleValue)
                .min()
                .orElse(Double.NaN);
        List<Double> nanos = forkNanos(rounds);
        return Timings.isTime(reference) && !nanos.isEmpty() && nanos.stream().allMatch(Timings::isTime)
                ? Optional.of(new Timings(
                        first.identity(), nanos, reference, references.get(0).method()))
                : Optional.empty();
    }

    private static List<Double> forkNanos(List<JmhEntry> entries) {
        return entries.stream().flatMap(entry -> entry.forkNanos().stream()).toList();
    }
}
