package io.qsense.maven.internal.history;

import io.qsense.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * One number on one machine, over the revisions that measured it.
 *
 * @param points by the place of their revision in the {@link Timeline}
 */
record Track(Track.Kind kind, NavigableMap<Integer, Track.Point> points) {
    /** A step in a time must be this large to be marked. */
    private static final double LEAST_TIME_STEP = 1.1;

    /** Metrics are deterministic, so that any change beyond rounding is a step. */
    static final double ROUNDING = 1e-9;

    /** What is tracked. Its noise is the least relative scatter between runs of unchanged code on a shared machine. */
    enum Kind {
        METRIC("", 0),
        BENCHMARK(" ms", 0.03),
        STUDY_TIME(" s", 0.2);

        final String unit;
        final double noise;

        Kind(String unit, double noise) {
            this.unit = unit;
            this.noise = noise;
        }

        String show(double value) {
            return Text.number(value, this == METRIC ? 7 : 3) + unit;
        }
    }

    /** {@code error} is relative. A metric that does not hold misses one of its checks. */
    record Point(double value, double error, boolean holds) {}

    /** At the revision {@code place}, the level went from one value to another. */
    record Step(int place, double from, double to) {}

    List<Step> steps() {
        List<Integer> places = List.copyOf(points.keySet());
        double[] values = points.values().stream().mapToDouble(Point::value).toArray();
        if (kind == Kind.METRIC) {
            return IntStream.range(1, values.length)
                    .filter(i -> relativeDifference(values[i - 1], values[i]) > ROUNDING)
                    .mapToObj(i -> new Step(places.get(i), values[i - 1], values[i]))
                    .toList();
        }
        double[] logs = Arrays.stream(values).map(Math::log).toArray();
        double error = new Median()
                .evaluate(points.values().stream().mapToDouble(Point::error).toArray());
        List<Integer> edges = Steps.boundaries(logs, Math.max(kind.noise, error));
        IntToDoubleFunction level =
                piece -> Math.exp(StatUtils.mean(logs, edges.get(piece), edges.get(piece + 1) - edges.get(piece)));
        return IntStream.range(1, edges.size() - 1)
                .mapToObj(piece -> new Step(
                        places.get(edges.get(piece)), level.applyAsDouble(piece - 1), level.applyAsDouble(piece)))
                .filter(step -> Math.abs(Math.log(step.to() / step.from())) > Math.log(LEAST_TIME_STEP))
                .toList();
    }

    static double relativeDifference(double first, double second) {
        return first == second ? 0 : Math.abs(first - second) / Math.max(Math.abs(first), Math.abs(second));
    }
}
