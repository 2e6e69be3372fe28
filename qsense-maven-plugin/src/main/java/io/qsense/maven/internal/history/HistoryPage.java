package io.qsense.maven.internal.history;

import io.qsense.internal.support.Text;
import io.qsense.maven.internal.gate.Ruling;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.report.Pages;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** One page for all records: the steps, how far the machines differ, and a chart of each number. */
public final class HistoryPage {
    private record Marked(Timeline.Series series, int machine, Track.Step step) {}

    private final Timeline timeline;
    private final List<Timeline.Series> series;

    private HistoryPage(List<RunRecord> records) {
        timeline = new Timeline(records);
        series = timeline.series();
    }

    public static Path write(Path file, String title, List<RunRecord> records) {
        return new HistoryPage(records).write(file, title, "", List.of());
    }

    /** With a gate's verdicts on top. */
    public static Path write(Path file, String title, Ruling ruling, List<RunRecord> records) {
        String tone = !ruling.failures().isEmpty() ? "failed" : ruling.judgedAny() ? "passed" : "deviation";
        List<Map<String, String>> judgements = ruling.judgements().stream()
                .map(judgement -> Map.of(
                        "benchmark", judgement.benchmark(),
                        "outcome", judgement.outcome().words(),
                        "detail", judgement.detail(),
                        "tone",
                                switch (ruling.outcome(judgement)) {
                                    case PASSED -> "passed";
                                    case SKIPPED -> "deviation";
                                    case FAILED, ERROR -> "failed";
                                }))
                .toList();
        return new HistoryPage(records).write(file, title + ": " + ruling.headline(), tone, judgements);
    }

    private Path write(Path file, String title, String tone, List<Map<String, String>> judgements) {
        List<Marked> steps = series.stream()
                .flatMap(each -> each.tracks().entrySet().stream()
                        .flatMap(track ->
                                track.getValue().steps().stream().map(step -> new Marked(each, track.getKey(), step))))
                .toList();
        List<Map<String, Object>> machines = IntStream.range(
                        0, timeline.machines().size())
                .mapToObj(i -> Map.<String, Object>of(
                        "id",
                        "M" + (i + 1),
                        "colour",
                        Chart.colour(i),
                        "name",
                        timeline.machines().get(i).describe()))
                .toList();
        List<Map<String, Object>> differences = series.stream()
                .flatMap(
                        each -> each.latestShared(timeline.revisions()).stream().map(place -> Map.entry(each, place)))
                .sorted(Comparator.comparing((Map.Entry<Timeline.Series, Integer> each) ->
                                each.getKey().kind())
                        .thenComparing(each ->
                                -spread(each.getKey().valuesAt(each.getValue()).values())))
                .filter(each -> spread(each.getKey().valuesAt(each.getValue()).values()) > 0)
                .map(each -> difference(each.getKey(), each.getValue()))
                .toList();
        AtomicFiles.write(
                file,
                Pages.render(
                        HistoryPage.class,
                        "history.html",
                        Map.of(
                                "title", title,
                                "tone", tone,
                                "judgements", judgements,
                                "machines", machines,
                                "revisions", stepsByRevision(steps),
                                "agreement", agreement(),
                                "differ", !differences.isEmpty(),
                                "differences", differences,
                                "groups", groups(steps))));
        return file;
    }

    /** The latest first. */
    private List<Map<String, Object>> stepsByRevision(List<Marked> steps) {
        TreeMap<Integer, List<Marked>> byPlace = steps.stream()
                .collect(Collectors.groupingBy(marked -> marked.step().place(), TreeMap::new, Collectors.toList()));
        return byPlace.descendingMap().entrySet().stream()
                .map(at -> Map.<String, Object>of(
                        "label", timeline.revisions().get(at.getKey()).label(),
                        "subject", timeline.revisions().get(at.getKey()).subject(),
                        "latest", at.getKey().equals(byPlace.lastKey()),
                        "count", at.getValue().size(),
                        "steps", at.getValue().stream().map(this::step).toList()))
                .toList();
    }

    private Map<String, String> step(Marked marked) {
        Track.Step step = marked.step();
        Track.Kind kind = marked.series().kind();
        Track track = Objects.requireNonNull(marked.series().tracks().get(marked.machine()));
        return Map.of(
                "anchor", anchor(marked.series()),
                "name", marked.series().group() + ": " + marked.series().name(),
                "machine", "M" + (marked.machine() + 1),
                "since",
                        timeline.revisions()
                                .get(Objects.requireNonNull(track.points().lowerKey(step.place())))
                                .label(),
                "from", kind.show(step.from()),
                "to", kind.show(step.to()),
                "change", MetricChange.percent(step.from(), step.to()));
    }

    private String agreement() {
        double[] spreads = series.stream()
                .filter(each -> each.kind() == Track.Kind.METRIC)
                .flatMap(each -> each.latestShared(timeline.revisions()).map(each::valuesAt).stream())
                .mapToDouble(values -> spread(values.values()))
                .toArray();
        return spreads.length == 0
                ? "No two machines or backends have measured a metric at the same commit."
                : Text.format(
                        "Of %s metrics that several have measured at one commit, %s agree to the last bit. The largest relative difference is %s.",
                        spreads.length,
                        Arrays.stream(spreads).filter(spread -> spread == 0).count(),
                        Text.number(StatUtils.max(spreads), 2));
    }

    private Map<String, Object> difference(Timeline.Series each, int place) {
        SortedMap<Integer, Double> values = each.valuesAt(place);
        return Map.of(
                "anchor", anchor(each),
                "name", each.group() + ": " + each.name(),
                "commit", timeline.revisions().get(place).label(),
                "values",
                        IntStream.range(0, timeline.machines().size())
                                .mapToObj(machine -> Optional.ofNullable(values.get(machine))
                                        .map(each.kind()::show)
                                        .orElse("–"))
                                .toList(),
                "spread",
                        each.kind() == Track.Kind.METRIC
                                ? Text.number(spread(values.values()), 2)
                                : Text.number(Collections.max(values.values()) / Collections.min(values.values()), 3)
                                        + " times");
    }

    private List<Map<String, Object>> groups(List<Marked> steps) {
        Map<String, List<Timeline.Series>> groups = series.stream()
                .collect(Collectors.groupingBy(Timeline.Series::group, LinkedHashMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .map(group -> Map.<String, Object>of(
                        "name", group.getKey(),
                        "open",
                                groups.size() == 1
                                        || steps.stream()
                                                .anyMatch(marked ->
                                                        marked.series().group().equals(group.getKey())),
                        "charts",
                                group.getValue().stream()
                                        .map(each -> Map.of(
                                                "anchor",
                                                anchor(each),
                                                "name",
                                                each.name(),
                                                "latest",
                                                latest(each),
                                                "chart",
                                                new Chart(timeline, each).model()))
                                        .toList()))
                .toList();
    }

    private static String latest(Timeline.Series each) {
        return each.tracks().entrySet().stream()
                .map(track -> "M" + (track.getKey() + 1) + " "
                        + each.kind()
                                .show(track.getValue()
                                        .points()
                                        .lastEntry()
                                        .getValue()
                                        .value()))
                .collect(Collectors.joining(", "));
    }

    private String anchor(Timeline.Series each) {
        return "series-" + series.indexOf(each);
    }

    private static double spread(Collection<Double> values) {
        return Track.relativeDifference(Collections.min(values), Collections.max(values));
    }
}
