package io.qsense.dynamics.internal.bath;

/**
 * What a fit of exponents must reach, and with what.
 *
 * @param accuracy bounds the error in ∫∫ C over the duration, under any modulation within the band
 * @param fewestModes the number of real modes to begin with
 * @param fastestInBands anything faster counts as white, since it would shorten the step
 */
public record FitAim(double accuracy, int fewestModes, double fastestInBands) {
    private static final double FIRST_FASTEST_IN_BANDS = 12;
    private static final double REFINEMENT = 8;

    static FitAim first(double accuracy) {
        return new FitAim(accuracy, 0, FIRST_FASTEST_IN_BANDS);
    }

    /**
     * It follows from the error reached, or else a fit that had accuracy to spare would be checked against itself. What a
     * white remainder misses falls with the square of the fastest rate.
     */
    FitAim closer(double errorReached, int modes) {
        return new FitAim(Math.min(accuracy, errorReached) / REFINEMENT, modes, Math.sqrt(REFINEMENT) * fastestInBands);
    }
}
