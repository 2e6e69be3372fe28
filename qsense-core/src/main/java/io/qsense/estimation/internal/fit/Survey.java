package io.qsense.estimation.internal.fit;

import io.qsense.internal.support.Grid;
import io.qsense.internal.support.Text;
import io.qsense.model.internal.noise.NoiseType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Predictions all over the ranges, which do not depend on the data: at Sobol points, and along each axis that makes
 * fringes. Against data, such a line through a point of long coherence is a periodogram.
 */
final class Survey {
    /** A fringe of full contrast has a greatest slope of π per period, so this gives it eight points. */
    private static final double POINTS_PER_SLOPE = 8 / Math.PI;

    /** A decay needs fewer points than this. */
    private static final int FEWEST_FOR_FRINGES = 16;

    private static final int FEWEST_ON_A_LINE = 24;
    private static final int CHUNK = 64;

    /** An axis with a larger error than this share of its range is still open. */
    private static final double OPEN_ERROR = 0.15;

    /** These bound the memory and the time, in points times experiments. */
    private static final int MOST_SCATTERED = 1 << 18;

    private static final int MOST_ON_A_LINE = 1 << 22;

    /** Points with what they predict. */
    record Table(List<double[]> points, List<Optional<Prediction>> predictions) {
        double[] misfits(DataSet data) {
            return IntStream.range(0, points.size())
                    .mapToDouble(i -> predictions
                            .get(i)
                            .map(prediction -> data.misfit(points.get(i), prediction))
                            .orElse(Double.POSITIVE_INFINITY))
                    .toArray();
        }
    }

    final Table scattered;
    final List<Table> lines = new ArrayList<>();

    private final Coordinates coordinates;
    private final int[] needed;
    private final int longestLine;

    /** {@code open} says which axes may get lines. */
    private Survey(
            Coordinates coordinates,
            Response response,
            int experiments,
            List<double[]> points,
            IntPredicate open,
            Consumer<String> progress) {
        this.coordinates = coordinates;
        int axes = coordinates.size();
        boolean cheap = response.isClosedForm();
        scattered = tabulate(response, points, progress);
        boolean memoryless = coordinates.model().noise().stream()
                .allMatch(noise -> NoiseType.of(noise).statistics() == NoiseType.Statistics.MARKOVIAN);
        longestLine = Math.min(MOST_ON_A_LINE / experiments, cheap ? 1 << 15 : memoryless ? 1 << 13 : 1 << 10);
        needed = new int[axes];
        List<double[]> probes = IntStream.range(0, points.size())
                .filter(i -> scattered.predictions.get(i).isPresent())
                .limit(IntStream.range(0, axes).noneMatch(open) ? 0 : cheap ? 64 : 12)
                .mapToObj(points::get)
                .toList();
        List<Optional<Prediction>> sloped = response.predict(probes, true);
        for (int axis = 0; axis < axes; axis++) {
            int along = axis;
            double[] steepest = sloped.stream()
                    .mapToDouble(
                            each -> each.map(found -> steepest(found, along)).orElse(0.0))
                    .toArray();
            needed[axis] = !open.test(axis)
                    ? 0
                    : (int) (POINTS_PER_SLOPE * Arrays.stream(steepest).max().orElse(0) * span(axis));
            if (hasFringes(axis)) {
                double[] through = probes.get(IntStream.range(0, probes.size())
                        .boxed()
                        .max(Comparator.comparingDouble(i -> steepest[i]))
                        .orElseThrow());
                lines.add(tabulate(response, line(through, axis), progress));
            }
        }
    }

    static Survey ofRanges(Coordinates coordinates, Response response, int experiments, Consumer<String> progress) {
        int axes = coordinates.size();
        int count = response.isClosedForm()
                ? Math.max(256, Math.min(256 * axes, MOST_SCATTERED / experiments))
                : 64 * Math.min(axes, 8);
        return new Survey(coordinates, response, experiments, sobol(coordinates, count), axis -> true, progress);
    }

    /** Keeps to what other rows have found, and varies only the axes that those leave open. */
    static Survey around(
            List<Expansion> optima,
            Coordinates coordinates,
            Response response,
            int experiments,
            Consumer<String> progress) {
        double[][] covariance = Matrices.invert(optima.get(0).information).matrix();
        IntPredicate open = axis -> covariance[axis][axis] > OPEN_ERROR * OPEN_ERROR;
        List<double[]> points =
                new ArrayList<>(optima.stream().map(Expansion::point).toList());
        for (double[] sample : sobol(
                coordinates,
                16 * (int) IntStream.range(0, covariance.length).filter(open).count())) {
            double[] optimum = optima.get(points.size() % optima.size()).point;
            points.add(IntStream.range(0, sample.length)
                    .mapToDouble(axis -> open.test(axis) ? sample[axis] : optimum[axis])
                    .toArray());
        }
        return new Survey(coordinates, response, experiments, points, open, progress);
    }

    boolean hasFringes(int axis) {
        return needed[axis] > FEWEST_FOR_FRINGES;
    }

    /** Whether a line has at least three points for each fringe. */
    boolean resolves(int axis) {
        return 3.0 * needed[axis] <= 8.0 * longestLine;
    }

    /** The share of the physical points at which the solver did not converge. */
    double unsolved() {
        long solved = scattered.predictions.stream().filter(Optional::isPresent).count();
        long failed = IntStream.range(0, scattered.points.size())
                .filter(i -> scattered.predictions.get(i).isEmpty() && coordinates.isPhysical(scattered.points.get(i)))
                .count();
        return (double) failed / Math.max(1, solved + failed);
    }

    /** Points along one axis, close enough to show its fringes. */
    List<double[]> line(double[] through, int axis) {
        double half = span(axis) / 2;
        double middle = coordinates.isGaussian(axis) ? 0 : half;
        return Arrays.stream(Grid.of(
                        coordinates.clamp(axis, middle - half),
                        coordinates.clamp(axis, middle + half),
                        Math.max(FEWEST_ON_A_LINE, Math.min(longestLine, needed[axis]))))
                .mapToObj(place -> {
                    double[] point = through.clone();
                    point[axis] = place;
                    return point;
                })
                .toList();
    }

    /** A Gaussian prior is scanned over five standard deviations to each side. */
    private double span(int axis) {
        return coordinates.isGaussian(axis) ? 10 / Math.sqrt(Coordinates.PRIOR_PRECISION) : 1;
    }

    static List<double[]> sobol(Coordinates coordinates, int count) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(coordinates.size());
        // The first point is a corner.
        sequence.nextVector();
        return Stream.generate(sequence::nextVector)
                .limit(count)
                .map(coordinates::quantiles)
                .toList();
    }

    private static Table tabulate(Response response, List<double[]> points, Consumer<String> progress) {
        List<Optional<Prediction>> predictions = new ArrayList<>();
        for (int from = 0; from < points.size(); from += CHUNK) {
            progress.accept(Text.format("surveying the ranges, point %s of %s", from + 1, points.size()));
            predictions.addAll(response.predict(points.subList(from, Math.min(points.size(), from + CHUNK)), false));
        }
        return new Table(points, predictions);
    }

    private static double steepest(Prediction prediction, int axis) {
        double steepest = 0;
        for (int experiment = 0; experiment < prediction.experiments(); experiment++) {
            for (int outcome = 0; outcome < prediction.outcomes(); outcome++) {
                steepest = Math.max(steepest, Math.abs(prediction.slope(experiment, outcome, axis)));
            }
        }
        return steepest;
    }
}
