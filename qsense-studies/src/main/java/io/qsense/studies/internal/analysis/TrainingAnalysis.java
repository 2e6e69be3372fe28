package io.qsense.studies.internal.analysis;

import io.qsense.control.Iteration;
import io.qsense.control.internal.Search;
import io.qsense.dynamics.Dynamics;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.FigureId;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How a training went. */
public final class TrainingAnalysis {
    private TrainingAnalysis() {}

    public static void run(Search.Outcome outcome, Dynamics dynamics, Findings findings) {
        List<Iteration> history = outcome.history();
        findings.put(Metric.OBJECTIVE, outcome.objective());
        findings.put(Metric.ITERATIONS, history.size() - 1);
        findings.put(
                Metric.DOWNHILL_SHARE,
                history.stream()
                        .skip(1)
                        .mapToDouble(row -> row.uphill() ? 0 : 1)
                        .average());
        findings.put(
                Metric.FALLING_SHARE,
                IntStream.range(1, history.size())
                        .mapToDouble(
                                i -> history.get(i).cost() < history.get(i - 1).cost() ? 1 : 0)
                        .average());
        findings.draw(FigureId.CONVERGENCE, convergenceFigure(history, dynamics));
    }

    private static Figure convergenceFigure(List<Iteration> history, Dynamics dynamics) {
        Function<ToDoubleFunction<Iteration>, double[]> column =
                cell -> history.stream().mapToDouble(cell).toArray();
        double[] numbers = column.apply(Iteration::number);
        Figure figure = new Figure("Convergence of training", "iteration", "J")
                .add("J", numbers, column.apply(Iteration::cost), Ink.RANGE, Series.Style.SOLID);
        if (dynamics == Dynamics.LEADING_ORDER) {
            figure.add(
                    "J before the refresh of the memory",
                    numbers,
                    column.apply(Iteration::beforeRefresh),
                    Ink.PLAIN,
                    Series.Style.DOTTED);
        }
        figure.rightAxis("ΔJ")
                .add(
                        "ΔJ (right axis)",
                        numbers,
                        column.apply(row -> row.number() == 0 ? Double.NaN : row.change()),
                        Ink.FREE,
                        Series.Style.DASHED);
        return history.stream().noneMatch(Iteration::uphill)
                ? figure
                : figure.add(
                        "uphill",
                        numbers,
                        column.apply(row -> row.uphill() ? row.change() : Double.NaN),
                        Ink.MIDPOINT,
                        Series.Style.DOTS);
    }
}
