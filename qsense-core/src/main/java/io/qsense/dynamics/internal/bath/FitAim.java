package io.qsense.dynamics.internal.bath;

/**
 * What a fit of exponents must reach, and with what.
 *
 * @param accuracy bounds the error in ∫∫ C over the duration, under any modulation within the band
 * @param leastAccuracy what will do where no fit reaches that
 * @param fewestModes the number of real modes to begin with
 * @param fastestInBands anything faster counts as white, since it would shorten the step
 */
public record FitAim(double accuracy, double leastAccuracy, int fewestModes, double fastestInBands) {
    private static final double FIRST_FASTEST_IN_BANDS = 12;
    private static final double REFINEMENT = 8;

    /** A fit this much closer still shows half of the error of the one that it checks. */
    private static final double LEAST_REFINEMENT = 2;

    static FitAim first(double accuracy) {
        return new FitAim(accuracy, accuracy, 0, FIRST_FASTEST_IN_BANDS);
    }

    /**
     * It follows from the error reached, or else a fit that had accuracy to spare would be checked against itself. What a
     * white remainder misses falls with the square of the fastest rate.
     */
    FitAim closer(double errorReached, int modes) {
        double reached = Math.min(leastAccuracy, errorReached);
        return new FitAim(
                reached / REFINEMENT, reached / LEAST_REFINEMENT, modes, Math.sqrt(REFINEMENT) * fastestInBands);
    }
}
