package io.qsense.estimation.internal.fit;

import io.qsense.estimation.Fit;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * Tests of a fitted model. The deviance splits into the scatter of repeats about their own means, which no model can
 * change, and the lack of fit of those means (Draper and Smith, Applied Regression Analysis, section 2.1).
 */
final class Goodness {
    static final double POOR = 0.01;

    /** A test that raises a flag by itself is stricter, since there are several. */
    private static final double STRICT = 0.001;

    private static final int FEWEST_PAIRS = 8;

    private final DataSet data;
    private final Prediction prediction;
    private final double freedom;
    private final double neighbourCorrelation;
    private final int pairs;
    private Deviance total = Deviance.NONE;
    private Deviance shape = Deviance.NONE;

    /** For rows without errors, in units of the error that they show. */
    private Deviance looseRepeats = Deviance.NONE;

    private Deviance looseShape = Deviance.NONE;

    /** {@code rank} counts the combinations of parameters that were fitted. */
    Goodness(DataSet data, double[] point, Prediction prediction, int rank, List<Sweep> sweeps) {
        this.data = data;
        this.prediction = prediction;
        int spent = rank - data.coordinates.gaussians();
        int known = 0;
        for (Tally tally : data.tallies) {
            IntToDoubleFunction chance = entry -> tally.chance(prediction, entry);
            Deviance pooled = Deviance.of(tally.counts, chance);
            shape = shape.plus(pooled);
            for (double[] repeat : tally.repeats) {
                total = total.plus(tally.repeats.size() == 1 ? pooled : Deviance.of(repeat, chance));
            }
            known += tally.repeats.size() * (tally.counts.length - 1);
        }
        int calibrations = 0;
        for (Averages each : data.averages) {
            add(each);
            known += each.knownErrors ? each.rows : 0;
            calibrations += each.knownErrors ? each.calibrations() : 0;
        }
        double share = (double) known / data.size;
        Deviance fitted = Deviance.chiSquared(known > 0 ? data.priorMisfit(point) : 0, -share * spent);
        total = total.plus(fitted);
        shape = shape.plus(fitted);
        looseShape = looseShape.plus(Deviance.chiSquared(0, (share - 1) * spent));
        freedom = known > 0 ? known - calibrations - share * spent : looseFreedom();

        double[] sums = neighbourSums(sweeps);
        pairs = (int) sums[2];
        neighbourCorrelation = sums[1] > 0 ? sums[0] / sums[1] : 0;
    }

    Fit.Quality quality() {
        boolean tested = !data.tallies.isEmpty() || data.averages.stream().anyMatch(each -> each.knownErrors);
        return new Fit.Quality(
                tested ? OptionalDouble.of(Math.max(0, total.value())) : OptionalDouble.empty(),
                freedom,
                total.probability(),
                scaleFactor(),
                repeats().probability(),
                shapeProbability(),
                pairs >= FEWEST_PAIRS ? OptionalDouble.of(neighbourCorrelation) : OptionalDouble.empty(),
                data.averages.stream()
                        .filter(each -> each.channel.isEmpty() && !each.knownErrors)
                        .mapToDouble(each -> Math.sqrt(each.variance(prediction)))
                        .findFirst());
    }

    boolean isPoor() {
        return total.probability().orElse(1) < POOR;
    }

    double scaleFactor() {
        return isPoor() ? Math.sqrt(total.ratio()) : 1;
    }

    /** How much more the repeats scatter than their errors allow, if they do. */
    OptionalDouble drift() {
        return repeats().probability().orElse(1) < level()
                ? OptionalDouble.of(Math.sqrt(repeats().ratio()))
                : OptionalDouble.empty();
    }

    /** Without repeats, a large lack of fit may be scatter as well as shape; only its order can tell. */
    boolean missesShape() {
        return hasRuns() || shapeProbability().orElse(1) < level();
    }

    /** Whether neighbours in a sweep lie on the same side of the curve more often than chance explains. */
    boolean hasRuns() {
        return pairs >= FEWEST_PAIRS && Erf.erfc(neighbourCorrelation * Math.sqrt(pairs / 2.0)) / 2 < level();
    }

    double neighbourCorrelation() {
        return neighbourCorrelation;
    }

    /** The degrees of freedom behind the errors that were taken from residuals; infinite if there are none. */
    double looseFreedom() {
        return data.averages.stream().allMatch(each -> each.knownErrors)
                ? Double.POSITIVE_INFINITY
                : data.averages.stream()
                        .filter(each -> !each.knownErrors)
                        .mapToDouble(each -> each.freedom)
                        .sum();
    }

    /** Whether an outcome occurred to which the model gives no chance. */
    boolean seesTheImpossible() {
        return data.tallies.stream()
                .anyMatch(tally -> IntStream.range(0, tally.counts.length)
                        .anyMatch(entry ->
                                tally.counts[entry] > 0.5 && tally.shots * tally.chance(prediction, entry) < 1e-5));
    }

    private double level() {
        return isPoor() ? POOR : STRICT;
    }

    private Deviance repeats() {
        return total.minus(shape);
    }

    private OptionalDouble shapeProbability() {
        OptionalDouble ofKnown = drift().isPresent()
                ? shape.probabilityBeside(repeats())
                : repeats().probability().isPresent() ? shape.probability() : OptionalDouble.empty();
        return DoubleStream.concat(ofKnown.stream(), looseShape.probabilityBeside(looseRepeats).stream())
                .min();
    }

    private void add(Averages each) {
        double variance = each.variance(prediction);
        Deviance lack =
                Deviance.chiSquared(each.lackOfFit(prediction) / variance, each.means.size() - each.calibrations());
        Deviance scatter = Deviance.chiSquared(each.scatter / variance, each.rows - each.means.size());
        if (each.knownErrors) {
            shape = shape.plus(lack);
            total = total.plus(lack).plus(scatter);
        } else {
            looseShape = looseShape.plus(lack);
            looseRepeats = looseRepeats.plus(scatter);
        }
    }

    /** Over neighbouring residuals: the sum of their products, that of their mean squares, and their number. */
    private double[] neighbourSums(List<Sweep> sweeps) {
        double[] residuals = new double[prediction.experiments()];
        for (Tally tally : data.tallies) {
            double chance = tally.chance(prediction, 0);
            residuals[tally.experiment] = (tally.counts[0] - tally.shots * chance)
                    / Math.sqrt(tally.shots * chance * Math.max(0, 1 - chance) + 0.25);
        }
        for (Averages each : data.averages) {
            Averages.Line line = each.calibration(prediction);
            double variance = each.variance(prediction);
            each.means.forEach(mean -> residuals[mean.experiment()] =
                    (mean.value() - line.at(prediction.chance(mean.experiment(), mean.outcome())))
                            * Math.sqrt(mean.weight() / variance));
        }
        double[] sums = new double[3];
        for (Sweep sweep : sweeps) {
            for (int i = 1;
                    sweep.setting() != Sweep.Setting.NONE && i < sweep.members().size();
                    i++) {
                double before = residuals[sweep.members().get(i - 1)];
                double after = residuals[sweep.members().get(i)];
                sums[0] += before * after;
                sums[1] += (before * before + after * after) / 2;
                sums[2]++;
            }
        }
        // Residuals far below their errors are rounding or noiseless test data, whose order means nothing.
        sums[1] = sums[1] < sums[2] / 100 ? 0 : sums[1];
        return sums;
    }
}
