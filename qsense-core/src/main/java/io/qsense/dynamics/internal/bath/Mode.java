package io.qsense.dynamics.internal.bath;

import io.qsense.model.internal.noise.Exponent;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;

/** One {@link Exponent} for every member. Its weights are the real and imaginary parts of the symmetric and antisymmetric one. */
public record Mode(
        Column damping,
        Column frequency,
        Column symmetricReal,
        Column symmetricImaginary,
        Column antisymmetricReal,
        Column antisymmetricImaginary) {
    static final int COLUMNS = 6;

    static Mode of(List<Column> columns) {
        return new Mode(columns.get(0), columns.get(1), columns.get(2), columns.get(3), columns.get(4), columns.get(5));
    }

    static Stream<Gradient> row(Exponent exponent) {
        return Stream.of(exponent.rate(), exponent.symmetric(), exponent.antisymmetric())
                .flatMap(each -> Stream.of(each.getRealPart(), each.getImaginaryPart()));
    }

    /** The largest |g|. */
    public double rate() {
        return damping.size(frequency);
    }

    /** The largest weight, which is α0 for the paper's bath. */
    public double variance() {
        return Math.max(symmetricReal.size(symmetricImaginary), antisymmetricReal.size(antisymmetricImaginary));
    }

    /** The steepest derivative of a weight, as {@link Column#steepest} has it. */
    public double steepest(double[] units) {
        return Stream.of(symmetricReal, symmetricImaginary, antisymmetricReal, antisymmetricImaginary)
                .mapToDouble(weight -> weight.steepest(units))
                .max()
                .orElseThrow();
    }

    public boolean isClassical() {
        return antisymmetricReal.isZero() && antisymmetricImaginary.isZero();
    }

    public boolean isSilent() {
        return isClassical() && symmetricReal.isZero() && symmetricImaginary.isZero();
    }

    Mode map(UnaryOperator<Column> change) {
        return of(Stream.of(
                        damping,
                        frequency,
                        symmetricReal,
                        symmetricImaginary,
                        antisymmetricReal,
                        antisymmetricImaginary)
                .map(change)
                .toList());
    }
}
