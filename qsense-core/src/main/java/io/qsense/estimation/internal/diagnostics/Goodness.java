package io.qsense.estimation.internal.diagnostics;

import io.qsense.estimation.Fit;
import io.qsense.estimation.internal.likelihood.Channel;
import io.qsense.estimation.internal.likelihood.ChiSquared;
import io.qsense.estimation.internal.likelihood.CountBlock;
import io.qsense.estimation.internal.likelihood.Likelihood;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Matrices;
import io.qsense.estimation.internal.likelihood.Prediction;
import io.qsense.estimation.internal.likelihood.Quadratic;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Erf;

/**
 * Tests of a fitted model. The deviance splits into the scatter of repeats about their own means, which no model can
 * change, and the lack of fit of those means (Draper and Smith, Applied Regression Analysis, section 2.1).
 */
public final class Goodness {
    static final double POOR = 0.01;

    /** A test that raises a flag by itself is stricter, since there are several. */
    private static final double STRICT = 0.001;

    private static final int FEWEST_PAIRS = 8;

    private final Likelihood likelihood;
    private final Prediction prediction;
    private final boolean contradictsPrior;
    private final double freedom;
    private final double neighbourCorrelation;
    private final int pairs;
    private ChiSquared total = ChiSquared.NONE;
    private ChiSquared shape = ChiSquared.NONE;

    /** For rows without errors, in units of the error that they show. */
    private ChiSquared looseRepeats = ChiSquared.NONE;

    private ChiSquared looseShape = ChiSquared.NONE;

    /** {@code sweeps} lists the experiments whose residuals are neighbours. */
    public Goodness(LogPosterior posterior, Quadratic best, Prediction prediction, List<List<Integer>> sweeps) {
        this.likelihood = posterior.likelihood();
        this.prediction = prediction;
        ChiSquared prior = ChiSquared.of(
                posterior.space().priorDeviance(best.point()),
                posterior.space().constraints().size());
        for (CountBlock counts : likelihood.counts()) {
            shape = shape.plus(counts.lackOfFit(prediction));
            total = total.plus(counts.total(prediction));
        }
        likelihood.variances(prediction).forEach(this::add);
        int known = likelihood.size();
        int calibrations = 0;
        for (Channel each : likelihood.channels()) {
            known -= each.hasKnownErrors() ? 0 : each.rows();
            calibrations += each.hasKnownErrors() ? each.calibrations() : 0;
        }
        double spent = Matrices.invert(best.information()).rank() - prior.mean();
        double share = (double) known / likelihood.size();
        ChiSquared fitted = ChiSquared.of(known > 0 ? prior.value() : 0, -share * spent);
        total = total.plus(fitted);
        shape = shape.plus(fitted);
        looseShape = looseShape.plus(ChiSquared.of(0, (share - 1) * spent));
        freedom = known > 0 ? known - calibrations - share * spent : likelihood.residualFreedom();
        contradictsPrior = isPoor()
                && prior.probability().orElse(1) < POOR
                && total.minus(ChiSquared.of(prior.value() + gainWithoutPrior(posterior, best), prior.mean()))
                                .probability()
                                .orElse(1)
                        >= POOR;
        double[] sums = neighbourSums(sweeps);
        pairs = (int) sums[2];
        neighbourCorrelation = sums[1] > 0 ? sums[0] / sums[1] : 0;
    }

    public Fit.Quality quality() {
        boolean tested =
                !likelihood.counts().isEmpty() || likelihood.channels().stream().anyMatch(Channel::hasKnownErrors);
        return new Fit.Quality(
                tested ? OptionalDouble.of(Math.max(0, total.value())) : OptionalDouble.empty(),
                freedom,
                total.probability(),
                scaleFactor(),
                repeats().probability(),
                shapeProbability(),
                pairs >= FEWEST_PAIRS ? OptionalDouble.of(neighbourCorrelation) : OptionalDouble.empty(),
                likelihood.variances(prediction).entrySet().stream()
                        .filter(each ->
                                each.getKey().name().isEmpty() && !each.getKey().hasKnownErrors())
                        .mapToDouble(each -> Math.sqrt(each.getValue()))
                        .findFirst());
    }

    public boolean isPoor() {
        return total.probability().orElse(1) < POOR;
    }

    public double scaleFactor() {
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

    /** Whether the data would fit well, but for what was measured before. Only then does a poor fit widen a prior. */
    public boolean contradictsPrior() {
        return contradictsPrior;
    }

    private static double gainWithoutPrior(LogPosterior posterior, Quadratic best) {
        return posterior
                .weighted(1, 0)
                .expand(List.of(best.point()))
                .get(0)
                .map(Quadratic::greatestGain)
                .orElse(0.0);
    }

    boolean seesTheImpossible() {
        return likelihood.counts().stream().anyMatch(counts -> counts.seesTheImpossible(prediction));
    }

    private double level() {
        return isPoor() ? POOR : STRICT;
    }

    private ChiSquared repeats() {
        return total.minus(shape);
    }

    private OptionalDouble shapeProbability() {
        OptionalDouble ofKnown = drift().isPresent()
                ? shape.probabilityBeside(repeats())
                : repeats().probability().isPresent() ? shape.probability() : OptionalDouble.empty();
        return DoubleStream.concat(ofKnown.stream(), looseShape.probabilityBeside(looseRepeats).stream())
                .min();
    }

    private void add(Channel each, double variance) {
        ChiSquared lack = each.lackOfFit(prediction, variance);
        ChiSquared scatter = each.scatter(variance);
        if (each.hasKnownErrors()) {
            shape = shape.plus(lack);
            total = total.plus(lack).plus(scatter);
        } else {
            looseShape = looseShape.plus(lack);
            looseRepeats = looseRepeats.plus(scatter);
        }
    }

    /** Over neighbouring residuals: the sum of their products, that of their mean squares, and their number. */
    private double[] neighbourSums(List<List<Integer>> sweeps) {
        double[] residuals = likelihood.residuals(prediction).values();
        double[] sums = new double[3];
        for (List<Integer> sweep : sweeps) {
            for (int i = 1; i < sweep.size(); i++) {
                double before = residuals[sweep.get(i - 1)];
                double after = residuals[sweep.get(i)];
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
