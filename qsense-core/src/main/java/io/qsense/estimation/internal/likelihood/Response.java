package io.qsense.estimation.internal.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** What numbered experiments give at points of a parameter space. One thread at a time may use it. */
public interface Response {
    /** How dear a prediction is. A search fits its effort to that. */
    enum Expense {
        FORMULA,
        /** A small system of equations. */
        MEMORYLESS,
        HIERARCHY
    }

    int experiments();

    Expense expense();

    /** The axes on which an experiment depends, in rising order. */
    int[] axes(int experiment);

    /** Some of the experiments, numbered anew, and to a few digits only. */
    Response sketch(int[] experiments);

    /** Applies {@code use} to each point's prediction. A point has none if it is unphysical or does not converge. */
    <T> List<Optional<T>> map(List<double[]> points, boolean slopes, BiFunction<double[], Prediction, T> use);

    default List<Optional<Prediction>> predict(List<double[]> points, boolean slopes) {
        return map(points, slopes, (point, prediction) -> prediction);
    }
}
