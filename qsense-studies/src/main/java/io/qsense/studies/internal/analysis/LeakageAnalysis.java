package io.qsense.studies.internal.analysis;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solution;
import io.qsense.model.Operator;
import io.qsense.model.Population;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.FigureId;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The population that a pulse leaves outside the lowest two levels of a larger probe. */
public final class LeakageAnalysis {
    private static final int INTERVALS = 400;
    private static final int SAMPLES_IN_A_SEGMENT = 4;
    private static final int MOST_INTERVALS = 4000;
    private static final double TOLERANCE = 1e-6;

    private LeakageAnalysis() {}

    public static void run(StudiedPulse studied, Findings findings) {
        Population members = BaselineAnalysis.members(studied.study());
        int intervals = Math.min(
                MOST_INTERVALS,
                Math.max(INTERVALS, SAMPLES_IN_A_SEGMENT * studied.pulse().segments()));
        Solution solution = studied.solver().withTolerance(TOLERANCE).trace(members, studied.pulse(), intervals);
        List<DoubleSummaryStatistics> leakage = IntStream.rangeClosed(0, intervals)
                .mapToObj(sample -> IntStream.range(0, members.size())
                        .mapToDouble(member -> leakage(solution.probeState(member, sample)))
                        .summaryStatistics())
                .toList();
        Function<ToDoubleFunction<DoubleSummaryStatistics>, double[]> overTime =
                reduce -> leakage.stream().mapToDouble(reduce).toArray();
        double[] largest = overTime.apply(DoubleSummaryStatistics::getMax);
        findings.ranOn(Section.LEAKAGE.label(), solution.ranOn());
        findings.put(Metric.LEAKAGE_MEAN, leakage.get(intervals).getAverage());
        findings.put(Metric.LEAKAGE_MAX, largest[intervals]);
        findings.put(Metric.LEAKAGE_PEAK, Arrays.stream(largest).max());
        findings.draw(
                FigureId.LEAKAGE,
                studied.axes()
                        .overTime("Leakage out of the lowest two levels", "population")
                        .between(
                                "range over the members",
                                solution.times(),
                                overTime.apply(DoubleSummaryStatistics::getMin),
                                largest,
                                Ink.FREE)
                        .add(
                                "mean",
                                solution.times(),
                                overTime.apply(DoubleSummaryStatistics::getAverage),
                                Ink.INSIDE,
                                Series.Style.SOLID));
    }

    private static double leakage(ProbeState state) {
        Operator rho = state.rho();
        return Math.max(0, 1 - rho.get(0, 0).getReal() - rho.get(1, 1).getReal());
    }
}
