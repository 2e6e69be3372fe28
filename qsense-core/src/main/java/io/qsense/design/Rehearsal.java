package io.qsense.design;

/**
 * What a plan reached when it was played on simulated truths and fitted. Errors are on the scale of a {@link Forecast}.
 *
 * @param truths how many were played
 * @param meanSquaredError summed over the wanted parameters, and with the wrong solutions included
 * @param standardError that of the mean squared error
 * @param predictedVariance what the Fisher matrix promises at the same truths
 * @param wrongShare the share of fits that failed, or missed a wanted parameter by over five predicted standard errors
 */
public record Rehearsal(
        int truths, double meanSquaredError, double standardError, double predictedVariance, double wrongShare) {}
