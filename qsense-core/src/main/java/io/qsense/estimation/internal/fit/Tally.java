package io.qsense.estimation.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** The counts of all repeats of one experiment. The last entry counts every outcome that has no entry of its own. */
final class Tally {
    /** Keeps the misfit finite where the model rules out an outcome that occurred. */
    static final double LEAST_CHANCE = 1e-12;

    /**
     * Fisher's weight diverges as a chance goes to 0, although an outcome that never occurred gives the likelihood no
     * curvature. That would pin a descent there, so such an outcome counts as expected at least this often.
     */
    private static final double LEAST_UNSEEN = 1e-3;

    final int experiment;
    final List<double[]> repeats;
    final double[] counts;
    final double shots;

    /** The deviance of the repeats from their common mean. */
    final double scatter;

    Tally(int experiment, List<double[]> repeats) {
        this.experiment = experiment;
        this.repeats = repeats;
        this.counts = repeats.stream().reduce(MathArrays::ebeAdd).orElseThrow();
        this.shots = Arrays.stream(counts).sum();
        this.scatter = repeats.size() == 1
                ? 0
                : repeats.stream().mapToDouble(this::fromMean).sum();
    }

    double chance(Prediction prediction, int entry) {
        return Math.max(
                LEAST_CHANCE,
                entry < counts.length - 1
                        ? prediction.chance(experiment, entry)
                        : prediction.chanceFrom(experiment, entry));
    }

    /** The deviance of the pooled counts from the model. */
    double deviance(Prediction prediction) {
        double sum = 0;
        for (int entry = 0; entry < counts.length; entry++) {
            sum += deviance(counts[entry], shots * chance(prediction, entry));
        }
        return sum;
    }

    void addTo(Expansion expansion, Prediction prediction) {
        double[] slopes = new double[expansion.point.length];
        for (int entry = 0; entry < counts.length; entry++) {
            for (int axis = 0; axis < slopes.length; axis++) {
                slopes[axis] = entry < counts.length - 1
                        ? prediction.slope(experiment, entry, axis)
                        : prediction.slopeFrom(experiment, entry, axis);
            }
            double chance = chance(prediction, entry);
            double trusted = counts[entry] > 0 ? chance : Math.max(chance, LEAST_UNSEEN / shots);
            expansion.add(slopes, counts[entry] / chance - shots, shots / trusted);
        }
    }

    /** One outcome's part of a deviance. The linear terms cancel over the outcomes, and keep each part small. */
    static double deviance(double count, double expected) {
        return 2 * ((count > 0 ? count * FastMath.log(count / expected) : 0) - (count - expected));
    }

    private double fromMean(double[] repeat) {
        double share = Arrays.stream(repeat).sum() / shots;
        return IntStream.range(0, counts.length)
                .mapToDouble(entry -> deviance(repeat[entry], share * counts[entry]))
                .sum();
    }
}
