package io.qsense.dynamics.internal;

/**
 * States that two resolutions agree on.
 *
 * @param paths of the finer
 * @param level of the coarser, which is therefore good to about {@code error}
 */
public record ConvergedRun(Paths paths, Paths coarsePaths, int level, double error, int depth, String ranOn) {}
