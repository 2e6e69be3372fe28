package io.qsense.maven.internal.history;

import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.Timings;
import io.qsense.maven.internal.process.Commit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Median;

/** Records, sorted into a series for each number: over revisions, with a track for each machine. */
final class Timeline {
    /** A commit, or one run of sources that no commit describes. */
    record Revision(String label, String subject, boolean isCommit) {}

    /** {@code bounds} are those of its latest record. {@code tracks} go by the machine's place in {@link #machines}. */
    record Series(String group, String name, Track.Kind kind, List<Double> bounds, SortedMap<Integer, Track> tracks) {
        /** The latest commit that several machines measured, since only there do they run the same code. */
        Optional<Integer> latestShared(List<Revision> revisions) {
            return IntStream.iterate(revisions.size() - 1, place -> place >= 0, place -> place - 1)
                    .filter(place ->
                            revisions.get(place).isCommit() && valuesAt(place).size() > 1)
                    .boxed()
                    .findFirst();
        }

        SortedMap<Integer, Double> valuesAt(int place) {
            SortedMap<Integer, Double> values = new TreeMap<>();
            tracks.forEach(
                    (machine, track) -> Optional.ofNullable(track.points().get(place))
                            .ifPresent(point -> values.put(machine, point.value())));
            return values;
        }
    }

    private final List<Hardware> machines;
    private final List<Revision> revisions = new ArrayList<>();
    private final Map<List<String>, Series> series = new LinkedHashMap<>();
    private final Map<Hardware, Double> usualReference = new HashMap<>();
    private final Map<String, Set<String>> identities = new HashMap<>();
    private final boolean severalProjects;

    /** Of several runs of one commit on one machine, the latest counts. */
    Timeline(List<RunRecord> records) {
        machines = records.stream()
                .map(RunRecord::hardware)
                .distinct()
                .sorted(Comparator.comparing(Hardware::describe))
                .toList();
        severalProjects = records.stream().map(RunRecord::project).distinct().count() > 1;
        records.forEach(record -> record.benchmarks().forEach((name, timings) -> {
            if (!timings.identity().isEmpty()) {
                identities.computeIfAbsent(name, any -> new HashSet<>()).add(timings.identity());
            }
        }));
        for (Hardware machine : machines) {
            double[] references = records.stream()
                    .filter(record -> record.hardware().equals(machine))
                    .flatMap(record -> record.benchmarks().values().stream())
                    .filter(Timings::usesShippedReference)
                    .mapToDouble(Timings::referenceNanos)
                    .toArray();
            usualReference.put(machine, new Median().evaluate(references));
        }
        Map<String, Integer> places = new HashMap<>();
        records.stream()
                .sorted(Comparator.comparing(Timeline::moment)
                        .thenComparing(record -> record.commit().depth())
                        .thenComparing(record -> record.commit().edited())
                        .thenComparing(RunRecord::date))
                .forEach(
                        record -> add(record, places.computeIfAbsent(revisionKey(record), key -> addRevision(record))));
    }

    List<Hardware> machines() {
        return machines;
    }

    List<Revision> revisions() {
        return revisions;
    }

    List<Series> series() {
        return series.values().stream()
                .sorted(Comparator.comparing(Series::group)
                        .thenComparing(Series::kind)
                        .thenComparing(Series::name))
                .toList();
    }

    /** ISO dates sort as text. */
    private static String moment(RunRecord record) {
        return record.commit().id().isEmpty()
                ? record.date()
                : Instant.ofEpochSecond(record.commit().time()).toString();
    }

    private static boolean isOfACommit(RunRecord record) {
        return !record.commit().id().isEmpty() && !record.commit().edited();
    }

    private static String revisionKey(RunRecord record) {
        // Baselines of earlier formats have only a day, which several may share.
        return isOfACommit(record)
                ? record.commit().id()
                : record.commit().id() + record.date() + record.benchmarks().hashCode();
    }

    private int addRevision(RunRecord record) {
        Commit commit = record.commit();
        revisions.add(new Revision(
                commit.id().isEmpty() ? record.date().replaceFirst("T.*", "") : commit.shortName(),
                commit.edited() ? "with uncommitted edits, on " + record.date() : commit.subject(),
                isOfACommit(record)));
        return revisions.size() - 1;
    }

    private void add(RunRecord record, int place) {
        String prefix = severalProjects ? record.project() + ": " : "";
        record.benchmarks()
                .forEach((name, timings) -> track(
                                record, prefix + "benchmarks", label(name, timings), Track.Kind.BENCHMARK, List.of())
                        .put(place, point(timings, record.hardware())));
        record.studySeconds().forEach((study, seconds) -> {
            if (seconds > 0) {
                track(record, prefix + study, "time", Track.Kind.STUDY_TIME, List.of())
                        .put(place, new Track.Point(seconds, 0, true));
            }
        });
        record.metrics()
                .forEach(gated -> track(
                                record, prefix + gated.study(), gated.metric(), Track.Kind.METRIC, gated.bounds())
                        .put(place, new Track.Point(gated.value(), 0, gated.holds())));
    }

    /** One name may stand for several modes, thread counts or packages, whose times do not compare. */
    private String label(String name, Timings timings) {
        return identities.getOrDefault(name, Set.of()).size() > 1
                        && !timings.identity().isEmpty()
                ? timings.identity()
                : name;
    }

    /** At the machine's usual speed, so that a slow day is no step. */
    private Track.Point point(Timings timings, Hardware machine) {
        double[] logs = timings.logTimes();
        double speed = timings.usesShippedReference()
                ? Objects.requireNonNull(usualReference.get(machine)) / timings.referenceNanos()
                : 1;
        return new Track.Point(
                timings.typicalMillis() * speed, Math.sqrt(StatUtils.variance(logs) / logs.length), true);
    }

    private Map<Integer, Track.Point> track(
            RunRecord record, String group, String name, Track.Kind kind, List<Double> bounds) {
        return series.compute(
                        List.of(group, name),
                        (key, earlier) -> new Series(
                                group, name, kind, bounds, earlier == null ? new TreeMap<>() : earlier.tracks()))
                .tracks()
                .computeIfAbsent(machines.indexOf(record.hardware()), machine -> new Track(kind, new TreeMap<>()))
                .points();
    }
}
