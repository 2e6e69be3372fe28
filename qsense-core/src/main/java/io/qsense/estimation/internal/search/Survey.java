package io.qsense.estimation.internal.search;

import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.likelihood.Matrices;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.likelihood.Response;
import io.qsense.estimation.internal.space.ParameterSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * All that a search can work out before any data come: predictions at Sobol points, along each axis that makes fringes,
 * and on a lattice if several do.
 */
final class Survey {
    /** Bounds the memory of a line, in points times experiments. */
    static final int MOST_KEPT = 1 << 22;

    private static final int MOST_SCATTERED = 1 << 18;
    private static final int FEWEST_ON_A_LINE = 24;

    /** A line with fewer points is cheap, and the descents from its dips reach most of its fringes. */
    static final int SHORT_LINE = 256;

    private static final int FEWEST_IN_A_FRINGE = 3;

    /** An axis with a larger error than this share of its range is still open. */
    private static final double OPEN_ERROR = 0.15;

    final Bank scattered;
    final Fringes fringes;
    final Map<Integer, Bank> lines = new TreeMap<>();
    final Optional<Continuation> continuation;

    /** The share of the physical points at which the solver did not converge. */
    final double unsolved;

    /** Whether several axes have fringes, and no rows are coarse enough for a lattice that could be afforded. */
    final boolean missesLattice;

    private final ParameterSpace space;
    private final int longestLine;

    /** {@code open} says which axes may get lines. */
    private Survey(
            ParameterSpace space, Response response, List<double[]> points, IntPredicate open, Progress progress) {
        scattered = Bank.of(response, points, progress.between(0, 0.6));
        longestLine = Math.min(
                MOST_KEPT / response.experiments(),
                switch (response.expense()) {
                    case FORMULA -> 1 << 15;
                    case MEMORYLESS -> 1 << 13;
                    case HIERARCHY -> 1 << 10;
                });
        Map<Boolean, List<double[]>> bySuccess = IntStream.range(0, points.size())
                .boxed()
                .collect(Collectors.partitioningBy(
                        i -> scattered.predictions().get(i).isPresent(),
                        Collectors.mapping(points::get, Collectors.toList())));
        List<double[]> solved = bySuccess.getOrDefault(true, List.of());
        long failed = bySuccess.getOrDefault(false, List.of()).stream()
                .filter(space::isPhysical)
                .count();
        unsolved = (double) failed / Math.max(1, solved.size() + failed);
        List<double[]> probes = solved.stream()
                .limit(
                        IntStream.range(0, space.size()).noneMatch(open)
                                ? 0
                                : response.expense() == Response.Expense.FORMULA ? 64 : 12)
                .toList();
        fringes = new Fringes(
                space, response.experiments(), scattered, new Bank(probes, response.predict(probes, true)), open);
        for (int axis : fringes.axes()) {
            lines.put(
                    axis,
                    Bank.of(response, line(response, fringes.steepestAt(axis), axis), progress.between(0.7, 0.9)));
        }
        continuation = Continuation.of(fringes, response, longestLine, progress.between(0.9, 1));
        this.space = space;
        missesLattice = continuation.isEmpty() && lines.size() > 1 && response.experiments() > 2 * lines.size();
    }

    static Survey ofRanges(ParameterSpace space, Response response, Progress progress) {
        int count = response.expense() == Response.Expense.FORMULA
                ? Math.max(256, Math.min(256 * space.size(), MOST_SCATTERED / response.experiments()))
                : 64 * Math.min(space.size(), 8);
        return new Survey(space, response, space.sample(count), axis -> true, progress);
    }

    /** Keeps to what other rows have found, and varies only the axes that those leave open. */
    static Survey around(List<Quadratic> optima, ParameterSpace space, Response response, Progress progress) {
        double[][] covariance = Matrices.invert(optima.get(0).information()).matrix();
        IntPredicate open = axis -> covariance[axis][axis] > OPEN_ERROR * OPEN_ERROR;
        List<double[]> points =
                new ArrayList<>(optima.stream().map(Quadratic::point).toList());
        for (double[] sample : space.sample(
                16 * (int) IntStream.range(0, space.size()).filter(open).count())) {
            double[] optimum = optima.get(points.size() % optima.size()).point();
            points.add(IntStream.range(0, sample.length)
                    .mapToDouble(axis -> open.test(axis) ? sample[axis] : optimum[axis])
                    .toArray());
        }
        return new Survey(space, response, points, open, progress);
    }

    boolean resolves(int axis) {
        return (double) FEWEST_IN_A_FRINGE * fringes.needed(axis) <= (double) Fringes.POINTS_IN_A_FRINGE * longestLine;
    }

    /** Points along one axis, close enough to show its fringes. A long line gets no more than it needs at this point. */
    List<double[]> line(Response response, double[] through, int axis) {
        int points = lineLength(axis);
        return fringes.line(
                through,
                axis,
                points <= SHORT_LINE
                        ? points
                        : Math.max(SHORT_LINE, Math.min(points, fringes.neededAt(response, through, axis))));
    }

    /** The line through two points, within the ranges. Only the axes with fringes move. */
    List<double[]> ridge(double[] through, double[] toward) {
        double[] step = new double[through.length];
        lines.keySet().forEach(axis -> step[axis] = toward[axis] - through[axis]);
        double pace = lines.keySet().stream()
                .mapToDouble(axis -> Math.abs(step[axis]) * lineLength(axis))
                .sum();
        return IntStream.rangeClosed(-longestLine, pace > 0 ? longestLine : -longestLine - 1)
                .mapToObj(i -> MathArrays.ebeAdd(through, MathArrays.scale(i / pace, step)))
                .filter(point -> lines.keySet().stream()
                        .allMatch(axis -> space.axis(axis).clamp(point[axis]) == point[axis]))
                .toList();
    }

    int lineLength(int axis) {
        return Math.max(FEWEST_ON_A_LINE, Math.min(longestLine, fringes.needed(axis)));
    }
}
