package io.qsense.model.internal;

import io.qsense.model.Operator;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** A Hermitian operator A + iB, diagonalised as the real symmetric [[A, −B], [B, A]], which has each eigenvalue twice. */
public final class Eigensystem {
    private final int levels;
    private final double[] values;
    private final RealMatrix vectors;

    private Eigensystem(Operator hermitian) {
        levels = hermitian.levels();
        EigenDecompositionSymmetric decomposition = new EigenDecompositionSymmetric(
                embedded(hermitian.plus(hermitian.dagger()).times(0.5)));
        values = decomposition.getEigenvalues();
        vectors = decomposition.getV();
    }

    public static Eigensystem of(Operator hermitian) {
        return new Eigensystem(hermitian);
    }

    public double least() {
        return Arrays.stream(values).min().orElseThrow();
    }

    public double largest() {
        return Arrays.stream(values).max().orElseThrow();
    }

    /** The fastest Bohr frequency, if the operator is a Hamiltonian. */
    public double spread() {
        return largest() - least();
    }

    /** f(operator). */
    public Operator map(DoubleUnaryOperator function) {
        return fromEigenbasis(MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(values).map(function).toArray()));
    }

    /** Multiplies the entry (i, j) of {@code other}, taken in this eigenbasis, by a symmetric f(λ_i, λ_j). */
    public Operator weigh(Operator other, DoubleBinaryOperator weight) {
        RealMatrix turned = vectors.transposeMultiply(embedded(other)).multiply(vectors);
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values.length; j++) {
                turned.multiplyEntry(i, j, weight.applyAsDouble(values[i], values[j]));
            }
        }
        return fromEigenbasis(turned);
    }

    private Operator fromEigenbasis(RealMatrix matrix) {
        RealMatrix back = vectors.multiply(matrix).multiplyTransposed(vectors);
        return Operator.of(
                levels, (row, column) -> new Complex(back.getEntry(row, column), back.getEntry(levels + row, column)));
    }

    private static RealMatrix embedded(Operator operator) {
        int levels = operator.levels();
        RealMatrix matrix = MatrixUtils.createRealMatrix(2 * levels, 2 * levels);
        for (int row = 0; row < levels; row++) {
            for (int column = 0; column < levels; column++) {
                Complex entry = operator.get(row, column);
                matrix.setEntry(row, column, entry.getReal());
                matrix.setEntry(levels + row, levels + column, entry.getReal());
                matrix.setEntry(levels + row, column, entry.getImaginary());
                matrix.setEntry(row, levels + column, -entry.getImaginary());
            }
        }
        return matrix;
    }
}
