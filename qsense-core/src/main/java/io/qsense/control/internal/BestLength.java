package io.qsense.control.internal;

import io.qsense.internal.support.Grid;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/** The length at which a sequence does best, and its merit there. */
public record BestLength(double length, double merit) {
    private static final int EVEN_LENGTHS = 24;
    private static final double RATIO = 1.5;

    /**
     * Scans even lengths, and ever closer ones towards the shortest, and then refines the best by Brent's method.
     *
     * @param finest the least time in which the merit can change much
     * @param precision of the best length, as a share of it
     */
    public static BestLength of(
            DoubleUnaryOperator merit, double shortest, double longest, double finest, double precision) {
        double step = (longest - shortest) / (EVEN_LENGTHS - 1);
        double[] lengths = DoubleStream.concat(
                        Arrays.stream(Grid.of(shortest, longest, EVEN_LENGTHS)),
                        DoubleStream.iterate(
                                        step / RATIO, gap -> gap > Math.max(finest, 1e-9 * step), gap -> gap / RATIO)
                                .map(gap -> shortest + gap))
                .sorted()
                .distinct()
                .toArray();
        double[] merits = Arrays.stream(lengths).map(merit).toArray();
        int top = IntStream.range(0, lengths.length)
                .reduce((a, b) -> merits[b] > merits[a] ? b : a)
                .orElseThrow();
        if (top == 0 || top == lengths.length - 1) {
            return new BestLength(lengths[top], merits[top]);
        }
        UnivariatePointValuePair best = new BrentOptimizer(precision, Double.MIN_NORMAL)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(merit::applyAsDouble),
                        GoalType.MAXIMIZE,
                        new SearchInterval(lengths[top - 1], lengths[top + 1], lengths[top]));
        return new BestLength(best.getPoint(), best.getValue());
    }
}
