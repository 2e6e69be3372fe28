package io.qsense.estimation.internal.pulse;

import io.qsense.control.internal.Members;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solver;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Range;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;

/** The final state as a function of θ: cubic Hermite pieces, which are quick to read, laid on a {@link ChebyshevCurve}. */
public final class ResponseCurve {
    private static final int FEWEST_PIECES = 128;
    private static final int MOST_PIECES = 16_384;
    private static final int SCAN_POINTS_IN_A_PIECE = 4;

    private final Range range;
    private final List<SensedState> knots;

    private ResponseCurve(Range range, List<SensedState> knots) {
        this.range = range;
        this.knots = knots;
    }

    /**
     * Reaches up to twice the trained width past each end, or as far as the dynamics can be trusted.
     *
     * @param nominal is differentiated by θ; its first member has the values of the other parameters
     */
    public static ResponseCurve around(Range trained, Solver solver, Population nominal, Pulse pulse) {
        double size = Math.abs(trained.low());
        boolean signed = trained.low() < 0 || isPhysical(nominal, -Double.MIN_NORMAL);
        double width = trained.width() > 0
                ? trained.width()
                : (signed || size == 0 ? Math.max(size, 1 / pulse.duration()) : size) / 2;
        double floor = signed ? Double.NEGATIVE_INFINITY : trained.low() / 4;
        for (double margin = 2 * width; ; margin /= 4) {
            Range wanted = new Range(Math.max(floor, trained.low() - margin), trained.high() + margin);
            try {
                return over(
                        Members.widened(nominal.model(), nominal.member(0), Members.theta(nominal), trained, wanted),
                        solver,
                        nominal,
                        pulse);
            } catch (UntrustedResultException farOut) {
                if (margin < width / 100) {
                    throw farOut;
                }
            }
        }
    }

    /** Whether the model has a meaning at this θ. */
    public static boolean isPhysical(Population nominal, double theta) {
        double[] values = nominal.member(0);
        values[Members.theta(nominal)] = theta;
        return nominal.model().isPhysical(values);
    }

    private static ResponseCurve over(Range range, Solver solver, Population nominal, Pulse pulse) {
        ChebyshevCurve curve = ChebyshevCurve.of(
                range,
                solver.tolerance(),
                values -> solver.withForwardDifference(0)
                        .solve(Members.along(nominal, nominal.member(0), values), pulse));
        for (int pieces = FEWEST_PIECES; pieces <= MOST_PIECES; pieces *= 2) {
            double[] values = range.grid(pieces + 1);
            List<SensedState> states = Arrays.stream(values).mapToObj(curve::at).toList();
            ResponseCurve coarse = new ResponseCurve(
                    range,
                    IntStream.rangeClosed(0, pieces / 2)
                            .mapToObj(i -> states.get(2 * i))
                            .toList());
            // The error falls with the fourth power of the spacing, so the full curve is 16 times better.
            if (IntStream.range(0, values.length)
                    .allMatch(i -> coarse.at(values[i])
                                    .bloch()
                                    .minus(states.get(i).bloch())
                                    .norm()
                            <= 4 * curve.accuracy())) {
                return new ResponseCurve(range, states);
            }
        }
        throw ChebyshevCurve.tooFast();
    }

    public Range range() {
        return range;
    }

    public SensedState at(double value) {
        int pieces = knots.size() - 1;
        double spacing = range.width() / pieces;
        double place = (value - range.low()) / spacing;
        int piece = Math.max(0, Math.min(pieces - 1, (int) place));
        double t = place - piece;
        SensedState left = knots.get(piece);
        SensedState right = knots.get(piece + 1);
        Vector3 secant = right.bloch().minus(left.bloch()).times(1 / spacing);
        Vector3 cubic = left.derivative().plus(right.derivative()).minus(secant.times(2));
        Vector3 square = secant.minus(left.derivative()).minus(cubic);
        return new SensedState(
                left.bloch()
                        .plus(left.derivative()
                                .plus(square.plus(cubic.times(t)).times(t))
                                .times(t * spacing)),
                left.derivative().plus(square.times(2 * t)).plus(cubic.times(3 * t * t)));
    }

    /** Every θ on the curve at which {@code function} changes sign, in rising order. */
    public double[] roots(DoubleUnaryOperator function, double... alsoAt) {
        double[] scan = DoubleStream.concat(
                        Arrays.stream(range.grid(SCAN_POINTS_IN_A_PIECE * knots.size())), Arrays.stream(alsoAt))
                .sorted()
                .distinct()
                .toArray();
        double[] values = Arrays.stream(scan).map(function).toArray();
        BrentSolver brent = new BrentSolver(1e-15, 1e-14 * range.width(), 0);
        return IntStream.range(1, scan.length)
                .filter(i -> (values[i - 1] < 0) != (values[i] < 0))
                .mapToDouble(i -> brent.solve(1000, function::applyAsDouble, scan[i - 1], scan[i]))
                .toArray();
    }
}
