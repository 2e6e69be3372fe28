package io.qsense.control.internal;

import io.qsense.control.Iteration;
import io.qsense.control.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One start of a search between two iterations, as checkpoints store it. Its components are a file format: a change to
 * them needs a new format number. {@link Start} explains each.
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedStart(
        double[] position,
        double[] bestPosition,
        double bestValue,
        int bestIteration,
        int level,
        double lambda,
        int uphillInARow,
        int rounds,
        List<double[]> steps,
        List<double[]> gradientDrops,
        List<Iteration> history,
        @Nullable StopReason stopReason,
        boolean dropped,
        @Nullable String failure) {
    private static final int HIGHEST_LEVEL = 30;

    public SavedStart {
        steps = List.copyOf(steps);
        gradientDrops = List.copyOf(gradientDrops);
        history = List.copyOf(history);
    }

    /** Whether it has the shape that this plan needs. A start that failed is never used again. */
    public boolean fits(Plan plan) {
        int size = plan.segments() * plan.controls();
        Stream<double[]> vectors =
                Stream.of(List.of(position, bestPosition), steps, gradientDrops).flatMap(List::stream);
        return (dropped && failure != null)
                || (vectors.allMatch(vector ->
                                vector.length == size && Arrays.stream(vector).allMatch(Double::isFinite))
                        && steps.size() == gradientDrops.size()
                        && level >= 0
                        && level <= HIGHEST_LEVEL
                        && lambda >= 0
                        && bestIteration >= 0
                        && bestIteration < history.size());
    }
}
