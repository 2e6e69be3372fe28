package io.qsense.design.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The inverse of all information at each draw. The mean of its wanted diagonal is the Bayesian A-criterion of Chaloner and
 * Verdinelli, Statist. Sci. 10, 273 (1995), which every search here minimises.
 */
final class Covariance {
    /** Keeps the pivots of a singular matrix above their rounding. */
    private static final double DIAGONAL_GUARD = 1 + 1e-13;

    private final Draws draws;
    private final int[] wanted;
    private final double[] inverse;

    /** @param shares the part of the budget that each experiment gets */
    Covariance(Draws draws, List<double[]> information, double[] shares) {
        this.draws = draws;
        wanted = draws.problem.wanted();
        inverse = draws.known();
        for (int i = 0; i < shares.length; i++) {
            double[] added = information.get(i);
            for (int k = 0; k < inverse.length; k++) {
                inverse[k] += shares[i] * added[k];
            }
        }
        for (int member = 0; member < draws.size(); member++) {
            invert(inverse, draws.index(member, 0, 0), draws.parameters);
        }
    }

    double variance(int member, int parameter) {
        return inverse[draws.index(member, parameter, parameter)];
    }

    /** Summed over the wanted parameters. */
    double variance(int member) {
        double sum = 0;
        for (int parameter : wanted) {
            sum += variance(member, parameter);
        }
        return sum;
    }

    /** The criterion. */
    double mean() {
        return IntStream.range(0, draws.size()).mapToDouble(this::variance).sum() / draws.size();
    }

    /** The mean variance of each wanted parameter. */
    List<Double> means() {
        return Arrays.stream(wanted)
                .mapToObj(parameter -> IntStream.range(0, draws.size())
                                .mapToDouble(member -> variance(member, parameter))
                                .sum()
                        / draws.size())
                .toList();
    }

    /** How fast the criterion falls with each entry of the information: M⁻¹ W M⁻¹ over the number of draws. */
    double[] sensitivity() {
        double[] sensitivity = new double[inverse.length];
        int size = draws.parameters;
        for (int first = 0; first < inverse.length; first += size * size) {
            for (int parameter : wanted) {
                int row = first + parameter * size;
                for (int a = 0; a < size; a++) {
                    double factor = inverse[row + a] / draws.size();
                    for (int b = 0; b < size; b++) {
                        sensitivity[first + a * size + b] += factor * inverse[row + b];
                    }
                }
            }
        }
        return sensitivity;
    }

    /** How fast the criterion falls with the share of an experiment that has this information. */
    static double worth(double[] sensitivity, double[] information) {
        double sum = 0;
        for (int k = 0; k < sensitivity.length; k++) {
            sum += sensitivity[k] * information[k];
        }
        return Math.max(0, sum);
    }

    /** Gauss-Jordan in place, which a positive matrix needs no pivoting for. It runs millions of times in a search. */
    private static void invert(double[] matrices, int first, int size) {
        for (int k = 0; k < size; k++) {
            matrices[first + k * size + k] *= DIAGONAL_GUARD;
        }
        for (int k = 0; k < size; k++) {
            int pivotRow = first + k * size;
            double reciprocal = 1 / matrices[pivotRow + k];
            matrices[pivotRow + k] = 1;
            for (int column = 0; column < size; column++) {
                matrices[pivotRow + column] *= reciprocal;
            }
            for (int row = first; row < first + size * size; row += size) {
                if (row != pivotRow) {
                    double factor = matrices[row + k];
                    matrices[row + k] = 0;
                    for (int column = 0; column < size; column++) {
                        matrices[row + column] -= factor * matrices[pivotRow + column];
                    }
                }
            }
        }
    }
}
