package io.qsense.estimation.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** The counts of all repeats of one experiment. The last entry counts every outcome that has no entry of its own. */
public final class CountBlock implements Block {
    /** Keeps the deviance finite where the model rules out an outcome that occurred. */
    static final double LEAST_CHANCE = 1e-12;

    /**
     * Fisher's weight diverges as a chance goes to 0, although an outcome that never occurred gives the likelihood no
     * curvature. That would pin a descent there, so such an outcome counts as expected at least this often.
     */
    private static final double LEAST_UNSEEN = 1e-3;

    private final int experiment;
    private final int[] axes;
    private final List<double[]> repeats;
    private final double[] counts;
    final double shots;

    /** The deviance of the repeats from their common mean. */
    private final double scatter;

    CountBlock(int experiment, int[] axes, List<double[]> repeats) {
        this.axes = axes;
        this.experiment = experiment;
        this.repeats = repeats;
        this.counts = repeats.stream().reduce(MathArrays::ebeAdd).orElseThrow();
        this.shots = Arrays.stream(counts).sum();
        this.scatter = repeats.size() == 1
                ? 0
                : repeats.stream().mapToDouble(this::fromMean).sum();
    }

    private double chance(Prediction prediction, int entry) {
        return Math.max(
                LEAST_CHANCE,
                entry < counts.length - 1
                        ? prediction.chance(experiment, entry)
                        : prediction.chanceFrom(experiment, entry));
    }

    @Override
    public double deviance(Prediction prediction) {
        double sum = scatter;
        for (int entry = 0; entry < counts.length; entry++) {
            sum += deviance(counts[entry], shots * chance(prediction, entry));
        }
        return sum;
    }

    @Override
    public void addTo(Quadratic quadratic, Prediction prediction, double weight) {
        double[] slopes = new double[axes.length];
        for (int entry = 0; entry < counts.length; entry++) {
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = entry < counts.length - 1
                        ? prediction.slope(experiment, entry, axes[i])
                        : prediction.slopeFrom(experiment, entry, axes[i]);
            }
            double chance = chance(prediction, entry);
            double trusted = counts[entry] > 0 ? chance : Math.max(chance, LEAST_UNSEEN / shots);
            quadratic.add(axes, slopes, weight * (counts[entry] / chance - shots), weight * shots / trusted);
        }
    }

    @Override
    public void addTo(Residuals residuals, Prediction prediction) {
        double chance = chance(prediction, 0);
        double error = Math.sqrt(shots * chance * Math.max(0, 1 - chance) + 0.25);
        residuals.set(experiment, 0, (counts[0] - shots * chance) / error, shots / error);
    }

    /** That of the pooled counts from the model. */
    public ChiSquared lackOfFit(Prediction prediction) {
        return ChiSquared.ofCounts(counts, entry -> chance(prediction, entry));
    }

    /** That of each repeat from the model. */
    public ChiSquared total(Prediction prediction) {
        return repeats.stream()
                .map(repeat -> ChiSquared.ofCounts(repeat, entry -> chance(prediction, entry)))
                .reduce(ChiSquared::plus)
                .orElseThrow();
    }

    /** Whether an outcome occurred to which the model gives no chance. */
    public boolean seesTheImpossible(Prediction prediction) {
        return IntStream.range(0, counts.length)
                .anyMatch(entry -> counts[entry] > 0.5 && shots * chance(prediction, entry) < 1e-5);
    }

    /** One outcome's part of a deviance. The linear terms cancel over the outcomes, and keep each part exact at any number of shots. */
    public static double deviance(double count, double expected) {
        double excess = count - expected;
        // The logarithm of the ratio is the faster, and loses nothing that counts below a million.
        double logarithm = count < 1e6 ? FastMath.log(count / expected) : FastMath.log1p(excess / expected);
        return 2 * ((count > 0 ? count * logarithm : 0) - excess);
    }

    private double fromMean(double[] repeat) {
        double share = Arrays.stream(repeat).sum() / shots;
        return IntStream.range(0, counts.length)
                .mapToDouble(entry -> deviance(repeat[entry], share * counts[entry]))
                .sum();
    }
}
