package io.qsense.estimation.internal.fit;

import io.qsense.metrology.Chances;
import java.util.Arrays;
import java.util.List;

/** The chances of the outcomes of some experiments at one point, with their slopes along the fit's axes if asked for. */
final class Prediction {
    /** The last outcome is left out, since it follows from the others. */
    private final int stored;

    private final int axes;
    private final double[] chances;
    private final double[] slopes;

    /** {@code stretch} holds the derivative of each differentiated parameter by its coordinate. */
    Prediction(List<Chances> experiments, double[] stretch) {
        stored = experiments.get(0).outcomes() - 1;
        axes = stretch.length;
        chances = new double[experiments.size() * stored];
        slopes = new double[chances.length * axes];
        for (int i = 0; i < chances.length; i++) {
            Chances each = experiments.get(i / stored);
            chances[i] = each.of(i % stored);
            for (int axis = 0; axis < axes; axis++) {
                slopes[i * axes + axis] = each.slope(i % stored, axis) * stretch[axis];
            }
        }
    }

    int experiments() {
        return chances.length / stored;
    }

    int outcomes() {
        return stored + 1;
    }

    boolean isFinite() {
        return Double.isFinite(
                Arrays.stream(chances).sum() + Arrays.stream(slopes).sum());
    }

    double chance(int experiment, int outcome) {
        return outcome < stored ? chances[experiment * stored + outcome] : chanceFrom(experiment, outcome);
    }

    double slope(int experiment, int outcome, int axis) {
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
