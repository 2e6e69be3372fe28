package io.qsense.model;

import io.qsense.internal.support.Grid;

/** The closed interval from {@code low} to {@code high}. */
public record Range(double low, double high) {
    public Range {
        Require.finite("the width of a range", high - low);
        Require.that(low <= high, "a range runs from %s down to %s; swap its ends", low, high);
    }

    public double width() {
        return high - low;
    }

    public double middle() {
        return (low + high) / 2;
    }

    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    /** Evenly spaced values that include both ends. */
    public double[] grid(int points) {
        return Grid.of(low, high, points);
    }

    /** Reaches {@code margin} past each end, but keeps a rate above a tenth of its lower end. */
    public Range widened(double margin, BathParameter parameter) {
        double floor = parameter == BathParameter.CENTER ? Double.NEGATIVE_INFINITY : low / 10;
        return new Range(Math.max(low - margin, floor), high + margin);
    }
}
