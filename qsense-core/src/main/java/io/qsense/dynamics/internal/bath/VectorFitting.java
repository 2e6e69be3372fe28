package io.qsense.dynamics.internal.bath;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Rational functions with common poles, fitted to several transforms of real signals at s = 1 + iω. The poles move by the
 * vector fitting of Gustavsen and Semlyen, IEEE Trans. Power Deliv. 14, 1052, with the QR step of Deschrijver and others,
 * IEEE Microw. Wirel. Compon. Lett. 18, 383.
 *
 * <p>A pole γ stands for e^(−γt), and γ + iΩ for e^(−γt) cos Ωt and e^(−γt) sin Ωt. The last function is δ(t).
 */
final class VectorFitting {
    private static final int RELOCATIONS = 8;

    private final double[] frequencies;
    private final double[] weights;
    private final List<Complex> poles;

    /** A row for the real and one for the imaginary part at each frequency, weighted; a column for each function. */
    private final RealMatrix basis;

    private final DecompositionSolver leastSquares;

    private VectorFitting(double[] frequencies, double[] weights, List<Complex> poles) {
        this.frequencies = frequencies;
        this.weights = weights;
        this.poles = poles;
        basis = new Array2DRowRealMatrix(2 * frequencies.length, order(poles) + 1);
        for (int i = 0; i < frequencies.length; i++) {
            List<Complex> functions = functions(new Complex(1, frequencies[i]));
            for (int column = 0; column < functions.size(); column++) {
                basis.setEntry(2 * i, column, weights[i] * functions.get(column).getReal());
                basis.setEntry(
                        2 * i + 1, column, weights[i] * functions.get(column).getImaginary());
            }
        }
        leastSquares = new SingularValueDecomposition(basis).getSolver();
    }

    /**
     * The fits of one order, from evenly spread poles on through their relocations.
     *
     * @param signals each alternates real and imaginary parts
     */
    static Stream<VectorFitting> ofOrder(
            int order, double fastest, double[] frequencies, double[] weights, List<double[]> signals) {
        List<double[]> audible = signals.stream()
                .filter(signal -> MathArrays.safeNorm(signal) > 0)
                .toList();
        List<Complex> spread = IntStream.range(0, order)
                .mapToObj(i -> new Complex(StrictMath.pow(fastest, (i + 0.5) / order)))
                .toList();
        return Stream.iterate(
                        new VectorFitting(frequencies, weights, spread),
                        Objects::nonNull,
                        each -> each.relocated(audible, fastest))
                .limit(order == 0 || audible.isEmpty() ? 1 : RELOCATIONS);
    }

    List<Complex> poles() {
        return poles;
    }

    /** The weight of each function that comes nearest to weighted samples. */
    double[] residues(double[] samples) {
        return leastSquares.solve(new ArrayRealVector(samples, false)).toArray();
    }

    /** What the nearest sum of the functions leaves of weighted samples. */
    double[] residual(double[] samples) {
        return MathArrays.ebeSubtract(samples, basis.operate(residues(samples)));
    }

    /** How the weighted samples of a sum of the functions change with each γ and Ω, in the order of the functions. */
    List<double[]> slopesByPole(double[] residues) {
        List<double[]> slopes = Stream.generate(() -> new double[2 * frequencies.length])
                .limit(order(poles))
                .toList();
        for (int i = 0; i < frequencies.length; i++) {
            List<Complex> functions = functions(new Complex(1, frequencies[i]));
            int first = 0;
            for (Complex pole : poles) {
                boolean rings = pole.getImaginary() != 0;
                Complex sine = rings ? functions.get(first + 1) : Complex.ZERO;
                double sineWeight = rings ? residues[first + 1] : 0;
                // The transforms of t e^(−γt) cos Ωt and t e^(−γt) sin Ωt.
                Complex timesCosine = functions.get(first).square().subtract(sine.square());
                Complex timesSine = functions.get(first).multiply(sine).multiply(2);
                put(
                        slopes.get(first),
                        i,
                        timesCosine.multiply(-residues[first]).subtract(timesSine.multiply(sineWeight)));
                if (rings) {
                    put(
                            slopes.get(first + 1),
                            i,
                            timesCosine.multiply(sineWeight).subtract(timesSine.multiply(residues[first])));
                }
                first += rings ? 2 : 1;
            }
        }
        return slopes;
    }

    private void put(double[] samples, int frequency, Complex value) {
        samples[2 * frequency] = weights[frequency] * value.getReal();
        samples[2 * frequency + 1] = weights[frequency] * value.getImaginary();
    }

    /** The new poles are the zeros of the σ = 1 + Σ c φ for which σ × signal is nearest to the present functions. */
    private @Nullable VectorFitting relocated(List<double[]> signals, double fastest) {
        int order = order(poles);
        RealMatrix stacked = new Array2DRowRealMatrix(signals.size() * order, order + 1);
        for (int i = 0; i < signals.size(); i++) {
            stacked.setSubMatrix(
                    new QRDecomposition(equations(signals.get(i)))
                            .getR()
                            .getSubMatrix(order + 1, 2 * order, order + 1, 2 * order + 1)
                            .getData(),
                    i * order,
                    0);
        }
        RealVector sigma = new SingularValueDecomposition(
                        stacked.getSubMatrix(0, stacked.getRowDimension() - 1, 0, order - 1))
                .getSolver()
                .solve(stacked.getColumnVector(order));
        try {
            return new VectorFitting(
                    frequencies,
                    weights,
                    Stream.of(new EigenDecompositionNonSymmetric(zerosOf(sigma)).getEigenvalues())
                            .filter(zero -> zero.getImaginary() >= 0)
                            .map(zero -> new Complex(Math.min(fastest, Math.abs(zero.getReal())), zero.getImaginary()))
                            .toList());
        } catch (MathRuntimeException noEigenvalues) {
            return null;
        }
    }

    /** The columns φ, −signal × φ and signal. */
    private RealMatrix equations(double[] signal) {
        int order = order(poles);
        double[][] rows = new double[signal.length][2 * order + 2];
        for (int row = 0; row < signal.length; row += 2) {
            for (int column = 0; column <= order; column++) {
                double real = basis.getEntry(row, column);
                double imaginary = basis.getEntry(row + 1, column);
                double sign = column < order ? -1 : 1;
                rows[row][column] = real;
                rows[row + 1][column] = imaginary;
                rows[row][order + 1 + column] = sign * (signal[row] * real - signal[row + 1] * imaginary);
                rows[row + 1][order + 1 + column] = sign * (signal[row] * imaginary + signal[row + 1] * real);
            }
        }
        return new Array2DRowRealMatrix(rows, false);
    }

    /** A − b cᵀ, where the functions are the states of ẋ = A x + b δ(t). */
    private RealMatrix zerosOf(RealVector sigma) {
        RealMatrix matrix = new Array2DRowRealMatrix(sigma.getDimension(), sigma.getDimension());
        int row = 0;
        for (Complex pole : poles) {
            matrix.setRowVector(row, sigma.mapMultiply(-1));
            matrix.addToEntry(row, row, -pole.getReal());
            if (pole.getImaginary() != 0) {
                matrix.addToEntry(row, row + 1, -pole.getImaginary());
                matrix.setEntry(row + 1, row, pole.getImaginary());
                matrix.setEntry(row + 1, row + 1, -pole.getReal());
                row++;
            }
            row++;
        }
        return matrix;
    }

    private List<Complex> functions(Complex s) {
        List<Complex> functions = new ArrayList<>();
        for (Complex pole : poles) {
            Complex shifted = s.add(pole.getReal());
            Complex inverse = shifted.square()
                    .add(pole.getImaginary() * pole.getImaginary())
                    .reciprocal();
            functions.add(shifted.multiply(inverse));
            if (pole.getImaginary() != 0) {
                functions.add(inverse.multiply(pole.getImaginary()));
            }
        }
        functions.add(Complex.ONE);
        return functions;
    }

    double[] weighted(double[] signal) {
        return IntStream.range(0, signal.length)
                .mapToDouble(i -> weights[i / 2] * signal[i])
                .toArray();
    }

    static int order(List<Complex> poles) {
        return poles.stream().mapToInt(pole -> pole.getImaginary() == 0 ? 1 : 2).sum();
    }
}
