package io.qsense.estimation.internal.pulse;

import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solution;
import io.qsense.model.Range;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The final state as a polynomial in θ, through Chebyshev points. The state is analytic in θ, so a few dozen solutions fix
 * it. The barycentric form is that of Berrut and Trefethen, SIAM Rev. 46, 501.
 */
final class ChebyshevCurve {
    private static final int LOWEST_DEGREE = 32;
    private static final int HIGHEST_DEGREE = 8192;

    private final double[] points;
    private final List<SensedState> states;
    private final double accuracy;

    private ChebyshevCurve(double[] points, List<SensedState> states, double accuracy) {
        this.points = points;
        this.states = states;
        this.accuracy = accuracy;
    }

    /** Doubles the degree until the last curve foretells the new points, which lie between its own. */
    static ChebyshevCurve of(Range range, double tolerance, Function<double[], Solution> solve) {
        double[] first = points(range, LOWEST_DEGREE);
        Solution solution = solve.apply(first);
        ChebyshevCurve curve =
                new ChebyshevCurve(first, solution.finalStates(), Math.max(tolerance, solution.errorEstimate()));
        for (int degree = 2 * LOWEST_DEGREE; degree <= HIGHEST_DEGREE; degree *= 2) {
            double[] points = points(range, degree);
            Solution between = solve.apply(IntStream.range(0, degree / 2)
                    .mapToDouble(i -> points[2 * i + 1])
                    .toArray());
            List<SensedState> added = between.finalStates();
            ChebyshevCurve coarse = curve;
            double accuracy = Math.max(coarse.accuracy, between.errorEstimate());
            curve = new ChebyshevCurve(
                    points,
                    IntStream.rangeClosed(0, degree)
                            .mapToObj(i -> (i % 2 == 0 ? coarse.states : added).get(i / 2))
                            .toList(),
                    accuracy);
            if (IntStream.range(0, added.size())
                    .allMatch(i -> coarse.at(points[2 * i + 1])
                                    .bloch()
                                    .minus(added.get(i).bloch())
                                    .norm()
                            <= 4 * accuracy)) {
                return curve;
            }
        }
        throw tooFast();
    }

    static UntrustedResultException tooFast() {
        return new UntrustedResultException(
                "the final state changes too fast with the parameter to be tabulated; narrow the ensemble's range");
    }

    /** That of the solutions under it. */
    double accuracy() {
        return accuracy;
    }

    SensedState at(double value) {
        double[] sums = new double[6];
        double total = 0;
        for (int i = 0; i < points.length; i++) {
            SensedState state = states.get(i);
            if (value == points[i]) {
                return state;
            }
            double weight = (i % 2 == 0 ? 1 : -1) * (i % (points.length - 1) == 0 ? 0.5 : 1) / (value - points[i]);
            add(sums, 0, weight, state.bloch());
            add(sums, 3, weight, state.derivative());
            total += weight;
        }
        return new SensedState(new Vector3(sums[0], sums[1], sums[2]), new Vector3(sums[3], sums[4], sums[5]))
                .times(1 / total);
    }

    private static void add(double[] sums, int at, double weight, Vector3 vector) {
        sums[at] += weight * vector.x();
        sums[at + 1] += weight * vector.y();
        sums[at + 2] += weight * vector.z();
    }

    private static double[] points(Range range, int degree) {
        return IntStream.rangeClosed(0, degree)
                .mapToDouble(i -> i == degree
                        ? range.high()
                        : range.low() + range.width() * (1 - StrictMath.cos(Math.PI * i / degree)) / 2)
                .toArray();
    }
}
