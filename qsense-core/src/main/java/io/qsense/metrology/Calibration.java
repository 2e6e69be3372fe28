package io.qsense.metrology;

import io.qsense.dynamics.SensedState;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/** The paper's curve fit: the parameter as a polynomial in the measured signal. */
public final class Calibration {
    private final Range signals;
    private final PolynomialFunction polynomial;

    private Calibration(Range signals, PolynomialFunction polynomial) {
        this.signals = signals;
        this.polynomial = polynomial;
    }

    /** Least squares through the points (signal, value). With too few points, the degree is lowered to suit them. */
    public static Calibration fit(double[] signals, double[] values, int degree) {
        if (signals.length != values.length || signals.length == 0 || degree < 0) {
            throw new InvalidInputException(
                    "a calibration needs one value for each of its signals, and a degree of 0 or more");
        }
        DoubleSummaryStatistics extremes = Arrays.stream(signals).summaryStatistics();
        Range range = new Range(extremes.getMin(), extremes.getMax());
        int terms = Math.min(degree + 1, signals.length);
        double[][] powers = Arrays.stream(signals)
                .mapToObj(signal -> DoubleStream.iterate(1, power -> power * scaled(range, signal))
                        .limit(terms)
                        .toArray())
                .toArray(double[][]::new);
        double[] coefficients = new SingularValueDecomposition(MatrixUtils.createRealMatrix(powers))
                .getSolver()
                .solve(new ArrayRealVector(values))
                .toArray();
        return new Calibration(range, new PolynomialFunction(coefficients));
    }

    /** Whether the signal moves strictly one way over states in rising order of θ, at them and between them. */
    public static boolean isMonotonic(List<SensedState> states, Readout readout) {
        double direction = Math.signum(readout.slope(states.get(0).derivative()));
        return states.stream().allMatch(state -> direction * readout.slope(state.derivative()) > 0)
                && IntStream.range(1, states.size())
                        .allMatch(i -> direction
                                        * readout.slope(states.get(i)
                                                .bloch()
                                                .minus(states.get(i - 1).bloch()))
                                >= 0);
    }

    /** The parameter that this signal stands for. */
    public double value(double signal) {
        return polynomial.value(scaled(signals, signal));
    }

    /** Maps the fitted signals to [−1, 1], where powers are well conditioned. */
    private static double scaled(Range signals, double signal) {
        return signals.width() == 0 ? 0 : 2 * (signal - signals.middle()) / signals.width();
    }
}
