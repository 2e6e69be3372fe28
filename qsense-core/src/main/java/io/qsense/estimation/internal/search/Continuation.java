package io.qsense.estimation.internal.search;

import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.likelihood.Response;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Multiscale continuation, for several axes with fringes. Lines along one axis cannot find frequencies that must move
 * together, and a lattice over all of them is too large. But the rows with the widest fringes need only a coarse one. Its
 * best points are then followed downhill while finer rows join, each stage twice as large as the last.
 *
 * @param order the experiments, from the widest fringes to the finest
 * @param lattice predicts the first {@code coarse} of them
 */
@SuppressWarnings("ArrayRecordComponent")
record Continuation(int[] order, int coarse, Bank lattice) {
    private static final int POINTS_IN_A_FRINGE = 4;

    /** In points times experiments. */
    private static final int MOST_WORK = 1 << 20;

    private static final double TOLERANCE = 0.1;

    /** Nothing with fewer than two such axes, or where too few rows are coarse enough to fix them. */
    static Optional<Continuation> of(Fringes fringes, Response response, int mostPoints, Progress progress) {
        int[] axes = fringes.axes();
        ToDoubleBiFunction<Integer, Integer> places = (axis, experiment) -> Math.max(
                2, Math.ceil(fringes.needed(axis, experiment) * POINTS_IN_A_FRINGE / Fringes.POINTS_IN_A_FRINGE));
        int[] order = IntStream.range(0, axes.length < 2 ? 0 : response.experiments())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> IntStream.of(axes)
                        .mapToDouble(axis -> places.applyAsDouble(axis, i) / fringes.needed(axis))
                        .max()
                        .orElseThrow()))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sizes = new double[axes.length];
        int coarse = 0;
        for (int experiment : order) {
            double[] wider = sizes.clone();
            Arrays.setAll(wider, i -> Math.max(wider[i], places.applyAsDouble(axes[i], experiment)));
            if (Arrays.stream(wider).reduce(1, (a, b) -> a * b) > Math.min(mostPoints, MOST_WORK / (coarse + 1))) {
                break;
            }
            sizes = wider;
            coarse++;
        }
        if (coarse <= 2 * axes.length) {
            return Optional.empty();
        }
        Stream<double[]> points = Stream.of(fringes.steepestAt(axes[0]));
        for (int i = 0; i < axes.length; i++) {
            int axis = axes[i];
            int size = (int) sizes[i];
            points = points.flatMap(point -> fringes.line(point, axis, size).stream());
        }
        return Optional.of(new Continuation(
                order, coarse, Bank.of(response.sketch(Arrays.copyOf(order, coarse)), points.toList(), progress)));
    }

    /** Starts for descents on all the rows. */
    List<double[]> starts(LogPosterior posterior, int count) {
        List<double[]> starts = lattice.best(posterior.sketch(Arrays.copyOf(order, coarse)), count, 0);
        for (int size = coarse; size < order.length; size *= 2) {
            LogPosterior stage = posterior.sketch(Arrays.copyOf(order, size));
            List<Descent> descents = Descent.from(stage, starts, Descent.ALL_FREE, TOLERANCE);
            Descent.abreast(descents, active -> {});
            starts = Modes.distinct(descents).stream().map(Quadratic::point).toList();
        }
        return starts;
    }
}
