package io.qsense.model;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** A square complex matrix on the probe's levels. Row 0 of a qubit is z = +1. */
public final class Operator {
    /** Entries typed with nine digits still pass for Hermitian. */
    private static final double ROUNDING = 1e-8;

    private final int levels;
    private final double[] real;
    private final double[] imaginary;

    private Operator(int levels) {
        Require.that(
                levels >= 2 && levels <= Limits.LEVELS,
                "an operator has %s levels; give 2 to %s",
                levels,
                Limits.LEVELS);
        this.levels = levels;
        real = new double[levels * levels];
        imaginary = new double[levels * levels];
    }

    public static Operator of(Complex[][] rows) {
        for (Complex[] row : rows) {
            Require.that(
                    row.length == rows.length,
                    "a matrix has %s rows and a row of %s entries; make it square",
                    rows.length,
                    row.length);
            Stream.of(row).forEach(entry -> Require.finite("a matrix entry", entry.norm()));
        }
        return of(rows.length, (row, column) -> rows[row][column]);
    }

    public static Operator of(int levels, BiFunction<Integer, Integer, Complex> entries) {
        Operator operator = new Operator(levels);
        for (int i = 0; i < levels * levels; i++) {
            Complex entry = entries.apply(i / levels, i % levels);
            operator.real[i] = entry.getReal() + 0.0;
            operator.imaginary[i] = entry.getImaginary() + 0.0;
        }
        return operator;
    }

    public static Operator of(Coupling coupling) {
        return pauli(coupling.real()).plus(pauli(coupling.imaginary()).times(Complex.I));
    }

    /** h·σ. */
    public static Operator pauli(Vector3 h) {
        return of(new Complex[][] {
            {new Complex(h.z()), new Complex(h.x(), -h.y())}, {new Complex(h.x(), h.y()), new Complex(-h.z())}
        });
    }

    public static Operator identity(int levels) {
        return of(levels, (row, column) -> row.equals(column) ? Complex.ONE : Complex.ZERO);
    }

    /** |to⟩⟨from|. */
    public static Operator transition(int levels, int to, int from) {
        Require.that(Math.min(to, from) >= 0 && Math.max(to, from) < levels, "levels count from 0 to %s", levels - 1);
        return of(levels, (row, column) -> row == to && column == from ? Complex.ONE : Complex.ZERO);
    }

    /** |ψ⟩⟨ψ|, as given: it is not normalised. */
    public static Operator ket(Complex... amplitudes) {
        return of(amplitudes.length, (row, column) -> amplitudes[row].multiply(amplitudes[column].conjugate()));
    }

    /** The state (1 + r·σ)/2 of the lowest two of so many levels. */
    public static Operator state(int levels, Vector3 bloch) {
        Operator qubit = identity(2).plus(pauli(bloch)).times(0.5);
        return of(levels, (row, column) -> Math.max(row, column) < 2 ? qubit.get(row, column) : Complex.ZERO);
    }

    public int levels() {
        return levels;
    }

    public Complex get(int row, int column) {
        int at = Objects.checkIndex(row, levels) * levels + Objects.checkIndex(column, levels);
        return new Complex(real[at], imaginary[at]);
    }

    public Operator plus(Operator other) {
        requireSameLevels(other);
        Operator sum = new Operator(levels);
        for (int i = 0; i < real.length; i++) {
            sum.real[i] = real[i] + other.real[i];
            sum.imaginary[i] = imaginary[i] + other.imaginary[i];
        }
        return sum;
    }

    public Operator minus(Operator other) {
        return plus(other.times(-1));
    }

    public Operator times(double factor) {
        return times(new Complex(factor));
    }

    public Operator times(Complex factor) {
        Operator scaled = new Operator(levels);
        for (int i = 0; i < real.length; i++) {
            scaled.real[i] = factor.getReal() * real[i] - factor.getImaginary() * imaginary[i] + 0.0;
            scaled.imaginary[i] = factor.getReal() * imaginary[i] + factor.getImaginary() * real[i] + 0.0;
        }
        return scaled;
    }

    public Operator times(Operator other) {
        requireSameLevels(other);
        Operator product = new Operator(levels);
        for (int i = 0; i < real.length; i++) {
            for (int k = 0; k < levels; k++) {
                int left = i / levels * levels + k;
                int right = k * levels + i % levels;
                product.real[i] += real[left] * other.real[right] - imaginary[left] * other.imaginary[right];
                product.imaginary[i] += real[left] * other.imaginary[right] + imaginary[left] * other.real[right];
            }
        }
        return product;
    }

    public Operator dagger() {
        return of(levels, (i, j) -> get(j, i).conjugate());
    }

    public Complex trace() {
        return IntStream.range(0, levels).mapToObj(level -> get(level, level)).reduce(Complex.ZERO, Complex::add);
    }

    /** The Frobenius norm. */
    public double norm() {
        return StrictMath.hypot(MathArrays.safeNorm(real), MathArrays.safeNorm(imaginary));
    }

    public boolean isHermitian() {
        return minus(dagger()).norm() <= ROUNDING * norm();
    }

    private void requireSameLevels(Operator other) {
        if (other.levels != levels) {
            throw new InvalidInputException(Text.format(
                    "one operator has %s levels and another %s; give them all the probe's size", levels, other.levels));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Operator operator
                && Arrays.equals(real, operator.real)
                && Arrays.equals(imaginary, operator.imaginary);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(real) + Arrays.hashCode(imaginary);
    }

    @Override
    public String toString() {
        return "Operator" + Arrays.toString(real) + " + i" + Arrays.toString(imaginary);
    }
}
