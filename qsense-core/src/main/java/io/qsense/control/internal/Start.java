package io.qsense.control.internal;

import io.qsense.control.Iteration;
import io.qsense.control.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that one start of a search knows between two iterations. A checkpoint is a list of these, field by field. */
public final class Start {
    private static final int HIGHEST_LEVEL = 30;

    /** Krotov's amplitudes, or the bounded variables of L-BFGS. */
    public double[] position = {};

    public double[] bestPosition = {};
    public double bestValue;
    public int bestIteration;
    public int level;

    /** Krotov's λ; 0 until it is known. */
    public double lambda;

    public int uphillInARow;

    /** Rounds of the search so far. One in which a start only refines its model adds no row to its history. */
    public int rounds;

    /** The latest steps of L-BFGS, and how much each lowered the gradient. */
    public List<double[]> steps = new ArrayList<>();

    public List<double[]> gradientDrops = new ArrayList<>();
    public List<Iteration> history = new ArrayList<>();
    public @Nullable StopReason stopReason;

    /** Dropped in favour of better starts, or failed. */
    public boolean dropped;

    public @Nullable String failure;

    /** Whether a start from a checkpoint has the shape that this plan needs. */
    public boolean fits(Plan plan) {
        int size = plan.segments() * plan.controls();
        Stream<double[]> vectors =
                Stream.of(List.of(position, bestPosition), steps, gradientDrops).flatMap(List::stream);
        return dropped
                || (vectors.allMatch(vector ->
                                vector.length == size && Arrays.stream(vector).allMatch(Double::isFinite))
                        && steps.size() == gradientDrops.size()
                        && level >= 0
                        && level <= HIGHEST_LEVEL
                        && lambda >= 0
                        && bestIteration >= 0
                        && bestIteration < history.size());
    }

    boolean isRunning() {
        return stopReason == null && !dropped;
    }

    int iterationsDone() {
        return history.size() - 1;
    }

    /** Adds a row to the history, and keeps the position if it is the best yet. */
    void record(double valueBeforeRefresh, double value, double change) {
        history.add(new Iteration(history.size(), -valueBeforeRefresh, -value, change));
        if (history.size() == 1 || value > bestValue) {
            bestValue = value;
            bestPosition = position;
            bestIteration = iterationsDone();
        }
    }
}
