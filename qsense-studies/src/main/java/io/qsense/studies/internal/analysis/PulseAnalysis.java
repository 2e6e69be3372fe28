package io.qsense.studies.internal.analysis;

import io.qsense.control.Iteration;
import io.qsense.control.internal.Search;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solution;
import io.qsense.metrology.Evaluation;
import io.qsense.metrology.Fisher;
import io.qsense.model.Pulse;
import io.qsense.model.Readout;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.FigureId;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The pulse itself, its training, and the ensemble's final states. */
public final class PulseAnalysis {
    private PulseAnalysis() {}

    public static void run(Subject subject, Findings findings) {
        finalStates(subject, findings);
        shape(subject.pulse(), findings);
        training(subject.outcome(), findings);
        findings.draw(FigureId.PULSE, pulseFigure(subject, "The trained pulse", subject.pulse()));
        findings.draw(FigureId.CONVERGENCE, convergenceFigure(subject));
    }

    static Figure pulseFigure(Subject subject, String title, Pulse pulse) {
        Figure figure = subject.overTime(title, subject.rateLabel("c"));
        double[] edges = pulse.edges();
        double[] times = IntStream.range(0, 2 * pulse.segments())
                .mapToDouble(i -> edges[(i + 1) / 2])
                .toArray();
        List<Ink> inks = List.of(Ink.RANGE, Ink.MIDPOINT, Ink.COMPARISON, Ink.PLAIN);
        IntStream.range(0, pulse.controls())
                .forEach(control -> figure.add(
                        "c" + (control + 1),
                        times,
                        IntStream.range(0, times.length)
                                .mapToDouble(i -> pulse.amplitude(i / 2, control))
                                .toArray(),
                        inks.get(control % inks.size()),
                        Series.Style.SOLID));
        return figure;
    }

    private static void finalStates(Subject subject, Findings findings) {
        Evaluation evaluation =
                Evaluation.of(subject.solver(), subject.sensing().ensemble(), subject.pulse());
        double[] qfi = evaluation.qfi();
        findings.put(Metric.QFI_MEAN, evaluation.meanQfi());
        findings.put(Metric.QFI_MIN, Arrays.stream(qfi).min());
        findings.put(Metric.QFI_MAX, Arrays.stream(qfi).max());
        findings.put(
                Metric.VARIANCE_MEAN, Arrays.stream(qfi).map(each -> 1 / each).average());

        Solution solution = evaluation.solution();
        Readout readout = subject.study().readout();
        double[] fisher = solution.finalStates().stream()
                .mapToDouble(state -> Fisher.classical(state, readout))
                .sorted()
                .toArray();
        double[] eta = solution.finalStates().stream()
                .mapToDouble(state -> Fisher.distanceFromBound(state, readout))
                .toArray();
        findings.put(Metric.FISHER_MEAN, Arrays.stream(fisher).average());
        findings.put(Metric.FISHER_MIN, fisher[0]);
        findings.put(Metric.ETA_MEAN, Arrays.stream(eta).average());
        findings.put(Metric.ETA_MAX, Arrays.stream(eta).max());
        double variance = subject.sensing().precision() * subject.sensing().precision();
        findings.put(Metric.SHOTS_TYPICAL, Math.ceil(1 / (variance * fisher[(fisher.length - 1) / 2])));
        findings.put(Metric.SHOTS_WORST, Math.ceil(1 / (variance * fisher[0])));
        findings.put(Metric.SOLVER_ERROR, solution.errorEstimate());
        findings.put(Metric.SOLVER_DEPTH, solution.depth());
        findings.ranOn(Section.PULSE.label(), solution.ranOn());
    }

    private static void shape(Pulse pulse, Findings findings) {
        double[] amplitudes = pulse.amplitudes();
        int controls = pulse.controls();
        findings.put(Metric.PULSE_PEAK, pulse.peakAmplitude());
        findings.put(
                Metric.PULSE_ENDS,
                IntStream.range(0, controls)
                        .mapToDouble(
                                i -> Math.max(Math.abs(amplitudes[i]), Math.abs(amplitudes[amplitudes.length - 1 - i])))
                        .max());
        findings.put(
                Metric.PULSE_SLEW,
                IntStream.range(controls, amplitudes.length)
                        .mapToDouble(
                                i -> Math.abs(amplitudes[i] - amplitudes[i - controls]) / pulse.duration(i / controls))
                        .max()
                        .orElse(0));
    }

    private static void training(Search.Outcome outcome, Findings findings) {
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
    }

    private static Figure convergenceFigure(Subject subject) {
        List<Iteration> history = subject.outcome().history();
        Function<ToDoubleFunction<Iteration>, double[]> column =
                cell -> history.stream().mapToDouble(cell).toArray();
        double[] numbers = column.apply(Iteration::number);
        Figure figure = new Figure("Convergence of training", "iteration", "J")
                .add("J", numbers, column.apply(Iteration::cost), Ink.RANGE, Series.Style.SOLID);
        if (subject.study().dynamics() == Dynamics.LEADING_ORDER) {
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
