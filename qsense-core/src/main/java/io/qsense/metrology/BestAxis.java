package io.qsense.metrology;

import io.qsense.dynamics.SensedState;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** The one measurement axis that serves a whole range best: M_opt of supplement III. */
public final class BestAxis {
    private static final int COARSE_STEPS = 24;
    private static final int MOST_ITERATIONS = 500;

    private BestAxis() {}

    /** Minimises the norm of the states' uncertainties, Eq. 23. The largest component of the axis is positive. */
    public static Vector3 of(List<SensedState> states) {
        ToDoubleFunction<double[]> squaredNorm = angles -> {
            Readout readout = Readout.ideal(axis(angles));
            return states.stream()
                    .mapToDouble(state -> 1 / Fisher.classical(state, readout))
                    .sum();
        };
        // The norm is infinite wherever a signal is flat, which walls the sphere into cells; a scan picks the cell.
        double[] start = IntStream.range(0, COARSE_STEPS * COARSE_STEPS)
                .mapToObj(i -> new double[] {
                    Math.floorDiv(i, COARSE_STEPS) * Math.PI / COARSE_STEPS, i % COARSE_STEPS * Math.PI / COARSE_STEPS
                })
                .min(Comparator.comparingDouble(squaredNorm))
                .orElseThrow();
        SimplexOptimizer optimizer = new SimplexOptimizer((iteration, before, after) -> iteration >= MOST_ITERATIONS
                || Math.abs(before.getValue() - after.getValue()) <= 1e-15 * after.getValue());
        Vector3 best = axis(optimizer
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(squaredNorm::applyAsDouble),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(2, Math.PI / COARSE_STEPS))
                .getPoint());
        double largest = Stream.of(best.x(), best.y(), best.z())
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
        return best.times(Math.signum(largest));
    }

    private static Vector3 axis(double[] angles) {
        double sine = StrictMath.sin(angles[0]);
        return new Vector3(
                sine * StrictMath.cos(angles[1]), sine * StrictMath.sin(angles[1]), StrictMath.cos(angles[0]));
    }
}
