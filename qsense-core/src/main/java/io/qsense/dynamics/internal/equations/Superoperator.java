package io.qsense.dynamics.internal.equations;

import io.qsense.model.Operator;
import io.qsense.model.internal.GellMann;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;

/** A linear map of Hermitian operators, as a real matrix on their Gell-Mann coordinates. */
@SuppressWarnings("ArrayRecordComponent")
record Superoperator(int size, double[] entries) {
    /** An entry this small beside the operators that made it is rounding. */
    private static final double RESIDUE = 1e-14;

    /** Of a map that does not keep operators Hermitian, it takes the Hermitian part. */
    static Superoperator of(int levels, double scale, UnaryOperator<Operator> map) {
        int size = levels * levels;
        double[] entries = new double[size * size];
        for (int column = 0; column < size; column++) {
            double[] image = GellMann.coordinates(map.apply(GellMann.half(levels, column)));
            for (int row = 0; row < size; row++) {
                entries[row * size + column] = Math.abs(image[row]) <= RESIDUE * scale ? 0 : image[row];
            }
        }
        return new Superoperator(size, entries);
    }

    static Superoperator identity(int levels) {
        int size = levels * levels;
        return new Superoperator(
                size,
                IntStream.range(0, size * size)
                        .mapToDouble(i -> i % (size + 1) == 0 ? 1 : 0)
                        .toArray());
    }

    /** −i[X, ρ], for the Hermitian part X of an operator. */
    static Superoperator commutator(Operator operator) {
        Operator x = hermitianPart(operator);
        return of(x.levels(), operator.norm(), rho -> x.times(rho).times(new Complex(0, -2)));
    }

    /** {X, ρ}, for the Hermitian part X of an operator. */
    static Superoperator anticommutator(Operator operator) {
        Operator x = hermitianPart(operator);
        return of(x.levels(), operator.norm(), rho -> x.times(rho).times(2));
    }

    /** A ρ B† − {B†A, ρ}/2. With A = B it is Lindblad's dissipator. */
    static Superoperator dissipator(Operator a, Operator b) {
        Operator adjoint = b.dagger();
        Operator loss = adjoint.times(a).times(0.5);
        return of(
                a.levels(),
                a.norm() * b.norm(),
                rho -> a.times(rho).times(adjoint).minus(loss.times(rho)).minus(rho.times(loss)));
    }

    /** U ρ U†. */
    static Superoperator conjugation(Operator unitary) {
        Operator adjoint = unitary.dagger();
        return of(unitary.levels(), 1, rho -> unitary.times(rho).times(adjoint));
    }

    Superoperator times(double factor) {
        return new Superoperator(size, MathArrays.scale(factor, entries));
    }

    /** This map after the other. */
    Superoperator after(Superoperator other) {
        double[] product = new double[entries.length];
        for (int i = 0; i < product.length; i++) {
            for (int k = 0; k < size; k++) {
                product[i] += entries[i / size * size + k] * other.entries[k * size + i % size];
            }
        }
        return new Superoperator(size, product);
    }

    private static Operator hermitianPart(Operator operator) {
        return operator.plus(operator.dagger()).times(0.5);
    }
}
