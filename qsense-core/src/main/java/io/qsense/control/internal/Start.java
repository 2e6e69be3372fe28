package io.qsense.control.internal;

import io.qsense.control.Iteration;
import io.qsense.control.StopReason;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far one start of a search has come. Its arrays are replaced, and never changed. */
final class Start {
    /** Krotov's amplitudes, or the bounded variables of L-BFGS. */
    double[] position = {};

    double[] bestPosition = {};
    double bestValue;
    int bestIteration;

    /** The resolution of the model that it trains on. */
    int level;

    /** Krotov's λ; 0 until it is known. */
    double lambda;

    int uphillInARow;

    /** Rounds of the search so far. One in which a start only refines its model adds no row to its history. */
    int rounds;

    /** The latest steps of L-BFGS, and how much each lowered the gradient. */
    List<double[]> steps = List.of();

    List<double[]> gradientDrops = List.of();
    final List<Iteration> history = new ArrayList<>();

    @Nullable
    StopReason stopReason;

    /** Dropped in favour of better starts, or failed. */
    boolean dropped;

    @Nullable
    String failure;

    static Start restored(SavedStart saved) {
        Start start = new Start();
        start.position = saved.position();
        start.bestPosition = saved.bestPosition();
        start.bestValue = saved.bestValue();
        start.bestIteration = saved.bestIteration();
        start.level = saved.level();
        start.lambda = saved.lambda();
        start.uphillInARow = saved.uphillInARow();
        start.rounds = saved.rounds();
        start.steps = saved.steps();
        start.gradientDrops = saved.gradientDrops();
        start.history.addAll(saved.history());
        start.stopReason = saved.stopReason();
        start.dropped = saved.dropped();
        start.failure = saved.failure();
        return start;
    }

    SavedStart saved() {
        return new SavedStart(
                position,
                bestPosition,
                bestValue,
                bestIteration,
                level,
                lambda,
                uphillInARow,
                rounds,
                steps,
                gradientDrops,
                history,
                stopReason,
                dropped,
                failure);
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
