package io.qsense.maven.internal.history;

import io.qsense.internal.support.Text;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The geometry of one series' small chart, which the page draws as SVG. It needs no font and no script. */
final class Chart {
    private static final double LEFT = 78;
    private static final double RIGHT = 428;
    private static final double TOP = 12;
    private static final double BOTTOM = 118;

    /** Okabe and Ito's colours, less the yellow and the black. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00");

    private final Timeline timeline;
    private final Timeline.Series series;
    private final List<Integer> places;
    private final double low;
    private final double high;

    Chart(Timeline timeline, Timeline.Series series) {
        this.timeline = timeline;
        this.series = series;
        places = series.tracks().values().stream()
                .flatMap(track -> track.points().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        DoubleSummaryStatistics range = Stream.concat(
                        series.bounds().stream(),
                        series.tracks().values().stream()
                                .flatMap(track -> track.points().values().stream())
                                .map(Track.Point::value))
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        // Times start at zero, so that noise looks as small as it is.
        low = series.kind() == Track.Kind.METRIC ? range.getMin() : 0;
        high = range.getMax();
    }

    static String colour(int machine) {
        return COLOURS.get(machine % COLOURS.size());
    }

    Map<String, Object> model() {
        return Map.of(
                "ticks",
                        Stream.of(low, high)
                                .map(value -> Map.of(
                                        "y",
                                        y(value),
                                        "label",
                                        Text.number(value, series.kind() == Track.Kind.METRIC ? 6 : 3)
                                                + series.kind().unit))
                                .toList(),
                "bounds",
                        series.bounds().stream()
                                .map(value -> Map.of("y", y(value), "label", Text.number(value)))
                                .toList(),
                "first", revision(places.get(0)).label(),
                "last",
                        places.size() > 1
                                ? revision(places.get(places.size() - 1)).label()
                                : "",
                "tracks",
                        series.tracks().entrySet().stream()
                                .map(each -> track(each.getKey(), each.getValue()))
                                .toList());
    }

    private Map<String, Object> track(int machine, Track track) {
        return Map.of(
                "colour", colour(machine),
                "line",
                        track.points().entrySet().stream()
                                .map(point -> x(point.getKey()) + ","
                                        + y(point.getValue().value()))
                                .collect(Collectors.joining(" ")),
                "steps", track.steps().stream().map(step -> x(step.place())).toList(),
                "points",
                        track.points().entrySet().stream()
                                .map(point -> point(machine, point.getKey(), point.getValue()))
                                .toList());
    }

    private Map<String, Object> point(int machine, int place, Track.Point point) {
        return Map.of(
                "x", x(place),
                "y", y(point.value()),
                "missed", !point.holds(),
                "tip",
                        Text.format(
                                "%s on M%s at %s: %s",
                                series.kind().show(point.value()),
                                machine + 1,
                                revision(place).label(),
                                revision(place).subject()));
    }

    private Timeline.Revision revision(int place) {
        return timeline.revisions().get(place);
    }

    private String x(int place) {
        return Text.number(
                LEFT + (RIGHT - LEFT) * Collections.binarySearch(places, place) / Math.max(1, places.size() - 1), 4);
    }

    private String y(double value) {
        boolean flat = Track.relativeDifference(low, high) <= Track.ROUNDING;
        return Text.number(BOTTOM - (BOTTOM - TOP) * (flat ? 0.5 : (value - low) / (high - low)), 4);
    }
}
