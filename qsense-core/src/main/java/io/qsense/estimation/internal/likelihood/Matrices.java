package io.qsense.estimation.internal.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/** The small symmetric matrices of a fit, which have no negative eigenvalue and may be singular. */
public final class Matrices {
    /** Of a matrix scaled to a unit diagonal, a smaller eigenvalue is rounding. */
    private static final double SINGULAR = 1e-11;

    /** An axis with less information than this has an error of 100,000 times its range. */
    private static final double NO_INFORMATION = 1e-10;

    private static final double TAKES_PART = 1e-4;

    /** An inverse whose diagonal is infinite on each axis that takes part in a singular direction. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Inverse(double[][] matrix, int rank) {}

    private Matrices() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
    }

    public static double[][] scaled(double[][] matrix, double factor) {
        return Arrays.stream(matrix).map(row -> MathArrays.scale(factor, row)).toArray(double[][]::new);
    }

    /** For such a matrix the singular values are the eigenvalues, and the columns of V the eigenvectors. */
    public static SingularValueDecomposition decompose(double[][] matrix) {
        return new SingularValueDecomposition(new Array2DRowRealMatrix(matrix, false));
    }

    public static Inverse invert(double[][] matrix) {
        return invert(matrix, SINGULAR);
    }

    /** For a matrix that holds the priors, and so is singular by rounding at most. */
    public static double[][] invertRegular(double[][] matrix) {
        return invert(matrix, -1).matrix;
    }

    private static Inverse invert(double[][] matrix, double singular) {
        int size = matrix.length;
        double[] scale = IntStream.range(0, size)
                .mapToDouble(a -> matrix[a][a] > NO_INFORMATION ? 1 / Math.sqrt(matrix[a][a]) : 0)
                .toArray();
        double[][] unit = new double[size][size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                unit[a][b] = matrix[a][b] * scale[a] * scale[b];
            }
        }
        SingularValueDecomposition modes = decompose(unit);
        double[][] inverse = new double[size][size];
        int rank = 0;
        for (int mode = 0; mode < size; mode++) {
            double value = modes.getSingularValues()[mode];
            double[] vector = modes.getV().getColumn(mode);
            rank += value > singular ? 1 : 0;
            for (int a = 0; a < size; a++) {
                if (value > singular) {
                    for (int b = 0; b < size; b++) {
                        inverse[a][b] += (vector[a] * scale[a]) * (vector[b] * scale[b]) / Math.max(value, 1e-16);
                    }
                } else if (Math.abs(vector[a]) > TAKES_PART) {
                    inverse[a][a] = Double.POSITIVE_INFINITY;
                }
            }
        }
        return new Inverse(inverse, rank);
    }
}
