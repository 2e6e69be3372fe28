package io.qsense.model.internal;

import io.qsense.model.Coupling;
import io.qsense.model.Operator;
import io.qsense.model.Vector3;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * The generalised Gell-Mann matrices λ_i, with tr λ_i λ_j = 2 δ_ij (Bertlmann and Krammer, J. Phys. A 41, 235303). The
 * d² − 1 traceless ones come first, and then sqrt(2/d) times the identity. For a qubit they are σx, σy, σz and 1.
 */
public final class GellMann {
    private GellMann() {}

    /** Re tr(λ_i A) for all d² matrices. Of a state, the first d² − 1 are its generalised Bloch vector. */
    public static double[] coordinates(Operator operator) {
        int levels = operator.levels();
        double[] coordinates = new double[levels * levels];
        int next = 0;
        double diagonal = operator.get(0, 0).getReal();
        for (int column = 1; column < levels; column++) {
            for (int row = 0; row < column; row++) {
                Complex upper = operator.get(row, column);
                Complex lower = operator.get(column, row);
                coordinates[next++] = upper.getReal() + lower.getReal();
                coordinates[next++] = lower.getImaginary() - upper.getImaginary();
            }
            double entry = operator.get(column, column).getReal();
            coordinates[next++] = diagonalNorm(column) * (diagonal - column * entry);
            diagonal += entry;
        }
        coordinates[next] = Math.sqrt(2.0 / levels) * diagonal;
        return coordinates;
    }

    /** The Hermitian operator ½ Σ r_i λ_i over the traceless matrices, plus what gives it this trace. */
    public static Operator operator(double[] bloch, double trace) {
        int levels = (int) Math.round(Math.sqrt(bloch.length + 1));
        Complex[][] entries = new Complex[levels][levels];
        double[] diagonal = new double[levels];
        Arrays.fill(diagonal, trace / levels);
        int next = 0;
        for (int column = 1; column < levels; column++) {
            for (int row = 0; row < column; row++, next += 2) {
                entries[column][row] = new Complex(bloch[next] / 2, bloch[next + 1] / 2);
                entries[row][column] = entries[column][row].conjugate();
            }
            double step = bloch[next++] * diagonalNorm(column) / 2;
            for (int row = 0; row <= column; row++) {
                diagonal[row] += row < column ? step : -column * step;
            }
        }
        return Operator.of(
                levels, (row, column) -> row.equals(column) ? new Complex(diagonal[row]) : entries[row][column]);
    }

    /** λ_index / 2. */
    public static Operator half(int levels, int index) {
        double[] bloch = new double[levels * levels - 1];
        if (index == bloch.length) {
            return operator(bloch, Math.sqrt(levels / 2.0));
        }
        bloch[index] = 1;
        return operator(bloch, 0);
    }

    /** The generalised Bloch vector: the coordinates without that of the identity. */
    public static double[] bloch(Operator operator) {
        return Arrays.copyOf(coordinates(operator), operator.levels() * operator.levels() - 1);
    }

    /** The l of a qubit's operator l·σ + const. */
    public static Coupling pauli(Operator qubit) {
        double[] real = coordinates(qubit);
        double[] imaginary = coordinates(qubit.times(Complex.MINUS_I));
        return new Coupling(
                new Vector3(real[0], real[1], real[2]).times(0.5),
                new Vector3(imaginary[0], imaginary[1], imaginary[2]).times(0.5));
    }

    private static double diagonalNorm(int level) {
        return Math.sqrt(2.0 / (level * (level + 1)));
    }
}
