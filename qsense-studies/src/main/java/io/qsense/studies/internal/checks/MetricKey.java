package io.qsense.studies.internal.checks;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * One reported number: a metric, or a metric of one parameter such as {@code estimate.tau}.
 *
 * @param parameter empty for a metric of the whole study
 */
public record MetricKey(Metric metric, String parameter) implements Comparable<MetricKey> {
    /** Every key that a study with these parameters could name. */
    public static List<MetricKey> all(List<String> parameters) {
        return Stream.of(Metric.values())
                .flatMap(metric ->
                        metric.isPerParameter() ? parameters.stream().map(metric::of) : Stream.of(metric.alone()))
                .toList();
    }

    public String key() {
        return metric.key().replace("*", parameter);
    }

    public Section section() {
        return metric.section();
    }

    @Override
    public int compareTo(MetricKey other) {
        return Comparator.comparing(MetricKey::metric)
                .thenComparing(MetricKey::parameter)
                .compare(this, other);
    }
}
