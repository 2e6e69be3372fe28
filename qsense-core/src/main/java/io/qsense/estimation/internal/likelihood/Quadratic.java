package io.qsense.estimation.internal.likelihood;

import org.hipparchus.util.MathArrays;

/**
 * A deviance to second order about a point.
 *
 * @param score minus half its gradient
 * @param information Fisher's matrix, which is the mean of half its Hessian
 */
@SuppressWarnings("ArrayRecordComponent")
public record Quadratic(double[] point, double deviance, double[] score, double[][] information) {
    /** With no terms yet. */
    public Quadratic(double[] point, double deviance) {
        this(point, deviance, new double[point.length], new double[point.length][point.length]);
    }

    /** Adds a term with slopes on some axes: {@code pull} × slopes to the score, and {@code weight} × their square. */
    public void add(int[] axes, double[] slopes, double pull, double weight) {
        for (int a = 0; a < axes.length; a++) {
            score[axes[a]] += pull * slopes[a];
            double[] row = information[axes[a]];
            for (int b = 0; b < axes.length; b++) {
                row[axes[b]] += weight * (slopes[a] * slopes[b]);
            }
        }
    }

    /** How far the deviance is expected to fall on the way to another point. */
    public double gain(double[] other) {
        return 2 * Matrices.dot(score, MathArrays.ebeSubtract(other, point)) - separation(other);
    }

    /** The same on the way to its minimum. */
    public double greatestGain() {
        return Matrices.dot(score, Matrices.times(Matrices.invertRegular(information), score));
    }

    /** The squared distance to another point, in standard errors. */
    public double separation(double[] other) {
        double[] step = MathArrays.ebeSubtract(other, point);
        return Matrices.dot(step, Matrices.times(information, step));
    }
}
