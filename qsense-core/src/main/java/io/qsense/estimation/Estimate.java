package io.qsense.estimation;

import io.qsense.internal.support.Text;
import io.qsense.model.Range;
import java.util.List;
import java.util.Locale;

/** A value of the bath parameter, with its statistical error. */
public final class Estimate {
    /** Reasons to read an estimate with care. */
    public enum Flag {
        OUTSIDE_TRAINED_RANGE("The estimate lies outside the trained range, where the pulse was not tuned or checked."),
        POOR_FIT(
                "The counts fit the model poorly, or their rows disagree, so the errors are widened by scaleFactor. Check for drift, and check the other bath parameters, the readout errors and the pulse."),
        ALTERNATIVE_FAR_OUTSIDE(
                "A value well outside the trained range fits the counts too. The estimate assumes that the truth is in or near that range; another pulse, or an axis not yet measured, may tell them apart."),
        SKEWED(
                "The likelihood is far from Gaussian, so quote the interval. The standard error is its width over 3.92."),
        CURVE_FIT_BIAS(
                "The curve fit is off by more than half a standard error here, which the interval does not include. Use maximum likelihood."),
        APPROXIMATE_DYNAMICS(
                "The leading order can misread a real qubit badly under drive. Use the exact dynamics for measured counts.");

        private final String explanation;

        Flag(String explanation) {
            this.explanation = explanation;
        }

        /** The name in results. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public String explanation() {
            return explanation;
        }
    }

    private final double value;
    private final double standardError;
    private final Range interval;
    private final double quantumBound;
    private final double fitProbability;
    private final double scaleFactor;
    private final List<Double> alternatives;
    private final List<Flag> flags;

    Estimate(
            double value,
            double standardError,
            Range interval,
            double quantumBound,
            double fitProbability,
            double scaleFactor,
            List<Double> alternatives,
            List<Flag> flags) {
        this.value = value;
        this.standardError = standardError;
        this.interval = interval;
        // The bound is for a Gaussian likelihood, and the width of a skewed one can fall below it.
        this.quantumBound = Math.min(quantumBound, standardError);
        this.scaleFactor = scaleFactor;
        this.fitProbability = fitProbability;
        this.alternatives = List.copyOf(alternatives);
        this.flags = List.copyOf(flags);
    }

    public double value() {
        return value;
    }

    public double standardError() {
        return standardError;
    }

    /** The 95 % likelihood-ratio interval. */
    public Range interval() {
        return interval;
    }

    /**
     * 1 / sqrt(shots × QFI): the smallest standard error that any measurement of that many shots allows. It is never
     * above {@link #standardError()}, and is 0 where the QFI has no finite value.
     */
    public double quantumBound() {
        return quantumBound;
    }

    /** The chance of a fit at least this bad, if the model is right. One basis alone can hardly test that. */
    public double fitProbability() {
        return fitProbability;
    }

    /** What the standard error and the interval were widened by: sqrt(χ² / degrees of freedom) for a poor fit, or 1. */
    public double scaleFactor() {
        return scaleFactor;
    }

    /** The values well outside the trained range that fit the counts too, in rising order. */
    public List<Double> alternatives() {
        return alternatives;
    }

    public List<Flag> flags() {
        return flags;
    }

    @Override
    public String toString() {
        return Text.format(
                "%s ± %s (95 %%: %s to %s)", value, Text.number(standardError, 2), interval.low(), interval.high());
    }
}
