package io.qsense.estimation.internal.search;

import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Prediction;
import io.qsense.estimation.internal.likelihood.Residuals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** The deviance along one axis, on evenly spaced points, and its local minima. */
final class Periodogram {
    /** A dip's depth is taken from the median of this many points to each side, which is four fringes. */
    private static final int SURROUNDINGS = 32;

    private record Dip(int index, double deviance, double depth) {}

    private final List<double[]> points;
    private final List<Dip> deepestFirst;

    /** What the fringes explain at their best size. It finds them where the other axes make them far too large. */
    private final double[] matched;

    private Periodogram(List<double[]> points, double[] deviances, double[] matched) {
        this.points = points;
        this.matched = matched;
        this.deepestFirst = minima(deviances)
                .mapToObj(i -> new Dip(i, deviances[i], medianAround(deviances, i) - deviances[i]))
                .sorted(Comparator.comparingDouble(Dip::depth).reversed())
                .toList();
    }

    static Periodogram of(LogPosterior posterior, Bank line) {
        return new Periodogram(line.points(), line.map(posterior::deviance), line.map(matchedFilter(posterior, line)));
    }

    /** A line that is too large to keep is predicted in interleaved parts. */
    static Periodogram of(LogPosterior posterior, List<double[]> line) {
        int parts = 1 + (int) ((long) line.size() * posterior.response().experiments() / Survey.MOST_KEPT);
        double[] deviances = new double[line.size()];
        double[] matched = new double[line.size()];
        ToDoubleBiFunction<double[], Prediction> filter = null;
        for (int part = 0; part < parts; part++) {
            int[] places = IntStream.iterate(part, i -> i < line.size(), i -> i + parts)
                    .toArray();
            Bank bank = Bank.of(
                    posterior.response(),
                    IntStream.of(places).mapToObj(line::get).toList(),
                    (stage, share) -> {});
            filter = filter == null ? matchedFilter(posterior, bank) : filter;
            double[][] found = {bank.map(posterior::deviance), bank.map(filter)};
            for (int i = 0; i < places.length; i++) {
                deviances[places[i]] = found[0][i];
                matched[places[i]] = found[1][i];
            }
        }
        return new Periodogram(line, deviances, matched);
    }

    /** The lowest minima, and the deepest: rows that are out of step can lift a whole stretch of the line. */
    List<double[]> dips(int count) {
        return Stream.concat(
                        deepestFirst.stream()
                                .sorted(Comparator.comparingDouble(Dip::deviance))
                                .limit(count),
                        deepestFirst.stream().limit(count / 2))
                .distinct()
                .map(dip -> points.get(dip.index))
                .toList();
    }

    List<double[]> matches(int count) {
        return minima(matched)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> matched[i]))
                .limit(count)
                .map(points::get)
                .toList();
    }

    /** The minima with more than this share of the deepest one's depth. */
    List<double[]> aliases(double share, int count) {
        return deepestFirst.stream()
                .filter(dip -> dip.depth > share * deepestFirst.get(0).depth)
                .limit(count)
                .map(dip -> points.get(dip.index))
                .toList();
    }

    /** Whether two places on the line lie more than one step apart. */
    boolean areApart(double[] one, double[] other) {
        return MathArrays.distanceInf(one, other) > MathArrays.distanceInf(points.get(0), points.get(1));
    }

    /** The mean along the line has no fringes, so the residuals about it hold them all. */
    private static ToDoubleBiFunction<double[], Prediction> matchedFilter(LogPosterior posterior, Bank line) {
        if (line.points().size() < Survey.SHORT_LINE || line.solved().isEmpty()) {
            return (point, prediction) -> Double.POSITIVE_INFINITY;
        }
        Prediction mean = Prediction.mean(line.solved());
        Residuals residuals = posterior.likelihood().residuals(mean);
        return (point, prediction) -> -residuals.explainedBy(mean, prediction);
    }

    private static IntStream minima(double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i])
                        && (i == 0 || values[i] < values[i - 1])
                        && (i == values.length - 1 || values[i] <= values[i + 1]));
    }

    private static double medianAround(double[] values, int index) {
        double[] near = Arrays.stream(
                        values, Math.max(0, index - SURROUNDINGS), Math.min(values.length, index + SURROUNDINGS + 1))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return near[near.length / 2];
    }
}
