package io.qsense.design.internal;

/**
 * Two far-apart sets of values that a plan's counts did not tell apart.
 *
 * @param loss the squared error of taking one for the other, times the chance of that
 */
@SuppressWarnings("ArrayRecordComponent")
record Confusion(double[] one, double[] other, double loss) {}
