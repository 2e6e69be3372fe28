package io.qsense.control.internal;

import io.qsense.metrology.Chances;

/**
 * What a readout makes of one state. Its signal is the mean of +1 for the first outcome and −1 for any other.
 *
 * @param slope the signal's derivative by θ
 * @param fisher the information in all outcomes of one shot
 */
public record Signal(double value, double slope, double fisher) {
    private static final double LEAST_VARIANCE = 1e-12;

    public static Signal of(Chances chances) {
        return new Signal(2 * chances.of(0) - 1, 2 * chances.slope(0, 0), chances.fisher()[0][0]);
    }

    /** The standard deviation of one shot's ±1. */
    public static double spread(double value) {
        return Math.sqrt(Math.max(LEAST_VARIANCE, 1 - value * value));
    }
}
