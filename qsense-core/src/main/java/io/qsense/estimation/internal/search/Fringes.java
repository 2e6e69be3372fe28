package io.qsense.estimation.internal.search;

import io.qsense.estimation.internal.likelihood.Prediction;
import io.qsense.estimation.internal.likelihood.Response;
import io.qsense.estimation.internal.space.Axis;
import io.qsense.estimation.internal.space.ParameterSpace;
import io.qsense.internal.support.Grid;
import io.qsense.model.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** How finely each axis must be sampled to follow each experiment. The contrast of the fringes does not enter. */
final class Fringes {
    static final int POINTS_IN_A_FRINGE = 8;

    /** A decay needs fewer points than this. */
    private static final int FEWEST_POINTS = 16;

    /** A row that swings less than this share of the liveliest one counts as if it swung so much. */
    private static final double LEAST_SWING = 0.01;

    private static final int SAMPLES = 23;

    private final ParameterSpace space;

    /** By axis and experiment: the points that a line needs. */
    private final double[][] needed;

    /** By axis: the probe at which its fringes are steepest, which is one of long coherence. */
    private final double[][] steepestAt;

    /** {@code probes} have slopes, and {@code scattered} shows how far each chance swings. */
    Fringes(ParameterSpace space, int experiments, Bank scattered, Bank probes, IntPredicate open) {
        this.space = space;
        needed = new double[space.size()][experiments];
        steepestAt = new double[space.size()][];
        List<Prediction> sloped = probes.solved();
        List<Prediction> plain = scattered.solved();
        int outcomes = sloped.isEmpty() ? 0 : sloped.get(0).outcomes();
        double[] swings = new double[experiments * outcomes];
        Arrays.setAll(
                swings,
                i -> swing(plain, each -> each.chance(i / outcomes, i % outcomes))
                        .width());
        double least = Math.max(
                Double.MIN_NORMAL, LEAST_SWING * Arrays.stream(swings).max().orElse(0));
        for (int axis : IntStream.range(0, space.size()).filter(open).toArray()) {
            for (int i = 0; i < swings.length; i++) {
                int experiment = i / outcomes;
                int outcome = i % outcomes;
                Range slopes = swing(sloped, each -> each.slope(experiment, outcome, axis));
                // A fringe's greatest slope is π times its swing in each period. A chance that only rises has none.
                double swing = Math.min(0.5, Math.max(least, swings[i]));
                double fringes = Math.max(slopes.high(), -slopes.low()) * span(axis) / (Math.PI * swing / (1 - swing));
                boolean turns = slopes.low() < 0 && slopes.high() > 0;
                needed[axis][experiment] = Math.max(needed[axis][experiment], turns ? POINTS_IN_A_FRINGE * fringes : 0);
            }
            if (exist(axis)) {
                steepestAt[axis] = steepestProbe(probes, axis);
            }
        }
    }

    /** The axes that have any. */
    int[] axes() {
        return IntStream.range(0, needed.length).filter(this::exist).toArray();
    }

    boolean exist(int axis) {
        return needed(axis) > FEWEST_POINTS;
    }

    int needed(int axis) {
        return (int) Arrays.stream(needed[axis]).max().orElseThrow();
    }

    double needed(int axis, int experiment) {
        return needed[axis][experiment];
    }

    /**
     * The points that one line needs. As for a bank of templates, the root mean square of the slopes over that of the swings
     * is the fringes' mean frequency, whatever their size.
     */
    int neededAt(Response response, double[] through, int axis) {
        List<Prediction> samples = response.predict(line(through, axis, SAMPLES), true).stream()
                .flatMap(Optional::stream)
                .toList();
        double slopes = 0;
        double swings = Double.MIN_NORMAL;
        Prediction mean = samples.isEmpty() ? null : Prediction.mean(samples);
        for (int i = 0; mean != null && i < mean.experiments() * mean.outcomes(); i++) {
            int experiment = i / mean.outcomes();
            int outcome = i % mean.outcomes();
            for (Prediction each : samples) {
                slopes += FastMath.pow(each.slope(experiment, outcome, axis), 2);
                swings += FastMath.pow(each.chance(experiment, outcome) - mean.chance(experiment, outcome), 2);
            }
        }
        return (int) (POINTS_IN_A_FRINGE * span(axis) * Math.sqrt(slopes / swings) / (2 * Math.PI));
    }

    double[] steepestAt(int axis) {
        return steepestAt[axis];
    }

    /** Evenly spaced points along one axis. */
    List<double[]> line(double[] through, int axis, int points) {
        Axis along = space.axis(axis);
        double from = along.isGaussian() ? -span(axis) / 2 : 0;
        return Arrays.stream(Grid.of(along.clamp(from), along.clamp(from + span(axis)), points))
                .mapToObj(place -> ParameterSpace.moved(through, axis, place))
                .toList();
    }

    /** A Gaussian prior is scanned over five standard deviations to each side. */
    private double span(int axis) {
        return space.axis(axis).isGaussian() ? 10 / Math.sqrt(Axis.PRIOR_PRECISION) : 1;
    }

    private static double[] steepestProbe(Bank probes, int axis) {
        double[] steepness =
                probes.map((point, prediction) -> -IntStream.range(0, prediction.experiments() * prediction.outcomes())
                        .mapToDouble(i ->
                                Math.abs(prediction.slope(i / prediction.outcomes(), i % prediction.outcomes(), axis)))
                        .max()
                        .orElseThrow());
        return probes.points()
                .get(IntStream.range(0, steepness.length)
                        .reduce((a, b) -> steepness[b] < steepness[a] ? b : a)
                        .orElseThrow());
    }

    private static Range swing(List<Prediction> predictions, ToDoubleFunction<Prediction> value) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Prediction prediction : predictions) {
            low = Math.min(low, value.applyAsDouble(prediction));
            high = Math.max(high, value.applyAsDouble(prediction));
        }
        return new Range(low, high);
    }
}
