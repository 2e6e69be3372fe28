package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Members;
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
import java.util.stream.IntStream;

/** The pulse itself, and the ensemble's final states. */
public final class PulseAnalysis {
    private PulseAnalysis() {}

    public static void run(StudiedPulse studied, Findings findings) {
        finalStates(studied, findings);
        shape(studied.pulse(), findings);
        findings.draw(FigureId.PULSE, pulseFigure(studied, studied.axes().pulseName(), studied.pulse()));
    }

    static Figure pulseFigure(StudiedPulse studied, String title, Pulse pulse) {
        Figure figure = studied.axes().overTime(title, studied.axes().rateLabel("c"));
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

    private static void finalStates(StudiedPulse studied, Findings findings) {
        Population members = studied.estimand().population();
        Evaluation evaluation = Evaluation.of(studied.solver(), members, studied.pulse());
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
        double variance = studied.estimand().precision() * studied.estimand().precision();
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
                        .mapToDouble(i -> Math.abs(amplitudes[i] - amplitudes[i - controls])
                                / ((pulse.duration(i / controls - 1) + pulse.duration(i / controls)) / 2))
                        .max()
                        .orElse(0));
    }
}
