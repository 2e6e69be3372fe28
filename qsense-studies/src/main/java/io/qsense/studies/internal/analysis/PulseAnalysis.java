package io.qsense.studies.internal.analysis;

import io.qsense.control.Iteration;
import io.qsense.control.internal.Members;
import io.qsense.control.internal.Search;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solution;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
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

    public static void run(TrainedStudy trained, Findings findings) {
        finalStates(trained, findings);
        shape(trained.pulse(), findings);
        training(trained.outcome(), findings);
        findings.draw(FigureId.PULSE, pulseFigure(trained, "The trained pulse", trained.pulse()));
        findings.draw(FigureId.CONVERGENCE, convergenceFigure(trained));
    }

    static Figure pulseFigure(TrainedStudy trained, String title, Pulse pulse) {
        Figure figure = trained.axes().overTime(title, trained.axes().rateLabel("c"));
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

    private static void finalStates(TrainedStudy trained, Findings findings) {
        Population members = trained.estimand().population();
        Evaluation evaluation = Evaluation.of(trained.solver(), members, trained.pulse());
        double[] qfi = evaluation.qfi();
        findings.put(Metric.QFI_MEAN, evaluation.meanQfi());
        findings.put(Metric.QFI_MIN, Arrays.stream(qfi).min());
        findings.put(Metric.QFI_MAX, Arrays.stream(qfi).max());
        findings.put(
                Metric.VARIANCE_MEAN, Arrays.stream(qfi).map(each -> 1 / each).average());

        Solution solution = evaluation.solution();
        List<Reading> readings = Reading.of(members.model().measurement(), members, solution.probeStates());
        double[] fisher =
                readings.stream().mapToDouble(Reading::fisher).sorted().toArray();
        double[] eta = readings.stream().mapToDouble(Reading::distanceFromBound).toArray();
        double[] thetas = members.values(Members.theta(members));
        findings.put(
                Metric.SNR_MEAN,
                IntStream.range(0, qfi.length)
                        .mapToDouble(i -> thetas[i] * thetas[i] * qfi[i])
                        .average());
        findings.put(
                Metric.READOUT_SNR_MEAN,
                IntStream.range(0, qfi.length)
                        .mapToDouble(
                                i -> thetas[i] * thetas[i] * readings.get(i).fisher())
                        .average());
        findings.put(Metric.FISHER_MEAN, Arrays.stream(fisher).average());
        findings.put(Metric.FISHER_MIN, fisher[0]);
        findings.put(Metric.ETA_MEAN, Arrays.stream(eta).average());
        findings.put(Metric.ETA_MAX, Arrays.stream(eta).max());
        double variance = trained.estimand().precision() * trained.estimand().precision();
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

    private static Figure convergenceFigure(TrainedStudy trained) {
        List<Iteration> history = trained.outcome().history();
        Function<ToDoubleFunction<Iteration>, double[]> column =
                cell -> history.stream().mapToDouble(cell).toArray();
        double[] numbers = column.apply(Iteration::number);
        Figure figure = new Figure("Convergence of training", "iteration", "J")
                .add("J", numbers, column.apply(Iteration::cost), Ink.RANGE, Series.Style.SOLID);
        if (trained.study().dynamics() == Dynamics.LEADING_ORDER) {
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
