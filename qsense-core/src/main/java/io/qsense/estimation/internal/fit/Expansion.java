package io.qsense.estimation.internal.fit;

import org.hipparchus.util.MathArrays;

/** The misfit, −2 ln(likelihood × Gaussian priors), to second order about a point. */
public final class Expansion {
    final double[] point;

    /** Minus half the misfit's gradient. */
    final double[] score;

    /** Fisher's matrix, which is the mean of half the misfit's Hessian. */
    final double[][] information;

    double misfit;

    Expansion(double[] point) {
        this.point = point;
        this.score = new double[point.length];
        this.information = new double[point.length][point.length];
    }

    public double[] point() {
        return point.clone();
    }

    public double misfit() {
        return misfit;
    }

    /** By the model's parameters. */
    public double[][] naturalInformation(Coordinates coordinates) {
        return coordinates.natural(information, point, -1);
    }

    /** Adds a term with these slopes: {@code pull} × slopes to the score, and {@code weight} × their square. */
    void add(double[] slopes, double pull, double weight) {
        for (int a = 0; a < slopes.length; a++) {
            score[a] += pull * slopes[a];
            for (int b = 0; b < slopes.length; b++) {
                information[a][b] += weight * (slopes[a] * slopes[b]);
            }
        }
    }

    /** How far the misfit is expected to fall on the way to another point. */
    double gain(double[] other) {
        return 2 * Matrices.dot(score, MathArrays.ebeSubtract(other, point)) - separation(other);
    }

    /** The squared distance to another point, in standard errors. */
    double separation(double[] other) {
        double[] step = MathArrays.ebeSubtract(other, point);
        return Matrices.dot(step, Matrices.times(information, step));
    }
}
