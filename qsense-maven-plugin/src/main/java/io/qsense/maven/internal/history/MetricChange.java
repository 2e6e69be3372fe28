package io.qsense.maven.internal.history;

import io.qsense.internal.support.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A metric whose value differs between two runs.
 *
 * @param before NaN where that run did not measure it; likewise {@code after}
 * @param gated whether a check of either run is on it
 */
public record MetricChange(String study, String metric, double before, double after, boolean gated) {
    private static final int FEWEST_DIGITS = 7;
    private static final int ALL_DIGITS = 17;

    /** The gated first, and then by size. */
    public static List<MetricChange> between(String study, StudyNumbers before, StudyNumbers after) {
        Map<String, Double> earlier = before.metrics();
        Map<String, Double> later = after.metrics();
        return Stream.concat(earlier.keySet().stream(), later.keySet().stream())
                .distinct()
                .map(metric -> new MetricChange(
                        study,
                        metric,
                        earlier.getOrDefault(metric, Double.NaN),
                        later.getOrDefault(metric, Double.NaN),
                        !before.checksOn(metric).isEmpty()
                                || !after.checksOn(metric).isEmpty()))
                .filter(change -> change.before != change.after)
                .sorted(Comparator.comparing((MetricChange change) -> !change.gated)
                        .thenComparing(change -> -Track.relativeDifference(change.before, change.after)))
                .toList();
    }

    /** Both values, with digits enough to tell them apart, and the change. */
    public List<String> shown() {
        int digits = IntStream.range(FEWEST_DIGITS, ALL_DIGITS)
                .filter(count -> !Text.number(before, count).equals(Text.number(after, count)))
                .findFirst()
                .orElse(ALL_DIGITS);
        DoubleFunction<String> show = value -> Double.isNaN(value) ? "not measured" : Text.number(value, digits);
        return List.of(show.apply(before), show.apply(after), percent(before, after));
    }

    public String describe() {
        List<String> shown = shown();
        return Text.format("%s: %s: %s -> %s %s", study, metric, shown.get(0), shown.get(1), shown.get(2))
                .strip();
    }

    /** Empty from 0, and where a value is missing. */
    static String percent(double before, double after) {
        double change = 100 * (after - before) / Math.abs(before);
        return Double.isFinite(change) ? (change > 0 ? "+" : "") + Text.number(change, 2) + " %" : "";
    }
}
