package io.qsense.estimation.internal.likelihood;

import io.qsense.estimation.internal.space.ParameterSpace;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** The chances of the outcomes of some experiments at one point, with their slopes along the axes if asked for. */
public final class Prediction {
    private static final double DIFFERENCE = 1e-8;

    /** The last outcome is left out, since it follows from the others. */
    private final int stored;

    private final double[] chances;
    private final double[] slopes;
    private final int axes;

    /** Takes over the arrays, which go by experiment, then by outcome less the last, and then by axis. */
    public Prediction(int outcomes, double[] chances, double[] slopes) {
        this.stored = outcomes - 1;
        this.chances = chances;
        this.slopes = slopes;
        this.axes = slopes.length / chances.length;
    }

    /** For a response of two outcomes that has no derivatives of its own. Each difference is taken toward the middle. */
    public static Prediction byDifferences(
            ParameterSpace space, double[] point, boolean withSlopes, Function<double[], double[]> chancesAt) {
        double[] chances = chancesAt.apply(point);
        int axes = withSlopes ? point.length : 0;
        double[] slopes = new double[chances.length * axes];
        for (int axis = 0; axis < axes; axis++) {
            double step = 2 * point[axis]
                            < space.axis(axis).lower() + space.axis(axis).upper()
                    ? DIFFERENCE
                    : -DIFFERENCE;
            double[] moved = chancesAt.apply(ParameterSpace.moved(point, axis, point[axis] + step));
            for (int i = 0; i < chances.length; i++) {
                slopes[i * axes + axis] = (moved[i] - chances[i]) / step;
            }
        }
        return new Prediction(2, chances, slopes);
    }

    /** Without slopes. */
    public static Prediction mean(List<Prediction> predictions) {
        double[] sum = predictions.stream()
                .map(each -> each.chances)
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
        return new Prediction(
                predictions.get(0).outcomes(), MathArrays.scale(1.0 / predictions.size(), sum), new double[0]);
    }

    public int experiments() {
        return chances.length / stored;
    }

    public int outcomes() {
        return stored + 1;
    }

    public boolean isFinite() {
        return Double.isFinite(
                Arrays.stream(chances).sum() + Arrays.stream(slopes).sum());
    }

    public double chance(int experiment, int outcome) {
        return outcome < stored ? chances[experiment * stored + outcome] : chanceFrom(experiment, outcome);
    }

    public double[] chances(int experiment) {
        return IntStream.range(0, outcomes())
                .mapToDouble(outcome -> chance(experiment, outcome))
                .toArray();
    }

    public double slope(int experiment, int outcome, int axis) {
        return outcome < stored
                ? slopes[(experiment * stored + outcome) * axes + axis]
                : slopeFrom(experiment, outcome, axis);
    }

    /** The chance of this outcome or any later one. */
    double chanceFrom(int experiment, int outcome) {
        double rest = 1;
        for (int earlier = 0; earlier < outcome; earlier++) {
            rest -= chances[experiment * stored + earlier];
        }
        return Math.max(0, rest);
    }

    double slopeFrom(int experiment, int outcome, int axis) {
        double rest = 0;
        for (int earlier = 0; earlier < outcome; earlier++) {
            rest -= slopes[(experiment * stored + earlier) * axes + axis];
        }
        return rest;
    }
}
