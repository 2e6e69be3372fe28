package io.qsense.model;

import org.hipparchus.special.Erf;

/** An unknown of a model, with what is known of it beforehand. One that is not wanted is a nuisance. */
public final class Parameter {
    /** The shapes of prior. */
    public enum Prior {
        FLAT,
        /** Flat in ln θ. */
        LOG_FLAT,
        GAUSSIAN
    }

    private static final double GAUSSIAN_REACH = 8;

    private final String name;
    private final Prior prior;
    private final Range range;
    private final double center;
    private final double uncertainty;
    private final boolean wanted;

    private Parameter(String name, Prior prior, Range range, double center, double uncertainty, boolean wanted) {
        this.name = name;
        this.prior = prior;
        this.range = range;
        this.center = center;
        this.uncertainty = uncertainty;
        this.wanted = wanted;
    }

    public static Parameter flat(String name, double from, double to) {
        Range range = new Range(from, to);
        return new Parameter(name, Prior.FLAT, range, range.middle(), range.width() / Math.sqrt(12), true);
    }

    public static Parameter logFlat(String name, double from, double to) {
        Require.that(from > 0, "%s is on a log scale from %s; start it above 0", name, from);
        Range range = new Range(from, to);
        double center = Math.sqrt(from) * Math.sqrt(to);
        return new Parameter(
                name, Prior.LOG_FLAT, range, center, center * StrictMath.log(to / from) / Math.sqrt(12), true);
    }

    /** A nuisance that was measured before, with this standard deviation. */
    public static Parameter gaussian(String name, double value, double uncertainty) {
        Require.positive("the uncertainty of " + name, uncertainty);
        Range reach = new Range(value - GAUSSIAN_REACH * uncertainty, value + GAUSSIAN_REACH * uncertainty);
        return new Parameter(name, Prior.GAUSSIAN, reach, value, uncertainty, false);
    }

    public Parameter asNuisance() {
        return new Parameter(name, prior, range, center, uncertainty, false);
    }

    public String name() {
        return name;
    }

    public Prior prior() {
        return prior;
    }

    public boolean wanted() {
        return wanted;
    }

    /** The declared range, or eight standard deviations to each side of a Gaussian. */
    public Range range() {
        return range;
    }

    /** The prior's median. */
    public double center() {
        return center;
    }

    /** The prior's standard deviation; on a log scale, that of ln θ times the median. */
    public double uncertainty() {
        return uncertainty;
    }

    /** The value below which this share of the prior lies. */
    public double quantile(double share) {
        double value = switch (prior) {
            case FLAT -> range.low() + share * range.width();
            case LOG_FLAT -> range.low() * StrictMath.pow(range.high() / range.low(), share);
            case GAUSSIAN -> center + uncertainty * Math.sqrt(2) * Erf.erfInv(2 * share - 1);
        };
        return Math.max(range.low(), Math.min(range.high(), value));
    }

    @Override
    public String toString() {
        return name;
    }
}
