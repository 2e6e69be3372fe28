package io.qsense.studies.internal.analysis;

import io.qsense.internal.support.Text;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.FigureId;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The problem that control solves: without it, the best moment to measure depends on θ. */
final class FreeEvolution {
    private static final int VALUES = 61;
    private static final int SHADES = 32;
    private static final int SHADES_IN_A_LEGEND_STEP = 8;

    /** The map ends at this multiple of the latest peak. */
    private static final double PEAK_TIMES_SHOWN = 3;

    private FreeEvolution() {}

    static void run(StudiedPulse studied, Findings findings) {
        Population tested =
                studied.estimand().at(studied.study().validation().range().grid(VALUES));
        QfiCurves whole = new QfiCurves(studied.solver(), tested, studied.noDrive());
        double latest = Arrays.stream(whole.each(whole::peakTime)).max().orElseThrow();
        double shown = latest > 0
                ? Math.min(studied.study().duration(), PEAK_TIMES_SHOWN * latest)
                : studied.study().duration();
        QfiCurves curves = new QfiCurves(
                studied.solver(), tested, Pulse.free(shown, studied.pulse().controls()));
        double[] peakTimes = curves.each(curves::peakTime);
        DoubleSummaryStatistics extremes = Arrays.stream(peakTimes).summaryStatistics();
        findings.put(Metric.FREE_PEAK_TIME_LOW, peakTimes[0]);
        findings.put(Metric.FREE_PEAK_TIME_HIGH, peakTimes[VALUES - 1]);
        findings.put(Metric.FREE_PEAK_TIME_SPREAD, extremes.getMax() / extremes.getMin());
        findings.draw(
                FigureId.FREE_QFI,
                studied.axes()
                        .overTime("QFI without control", "QFI")
                        .add(
                                studied.axes().named(whole.value(VALUES / 2)),
                                whole.drawnTimes(),
                                whole.drawn(VALUES / 2),
                                Ink.FREE,
                                Series.Style.SOLID));
        findings.draw(
                FigureId.FREE_QFI_MAP,
                map(studied, curves)
                        .add(
                                "time of the peak",
                                peakTimes,
                                curves.each(curves::value),
                                Ink.PLAIN,
                                Series.Style.DASHED));
    }

    private static Figure map(StudiedPulse studied, QfiCurves curves) {
        record Tile(double time, double value, double share) {}
        double[] times = curves.drawnTimes();
        List<Tile> tiles = new ArrayList<>();
        Csv data = new Csv(List.of("t", studied.axes().symbol(), "F / max F", "time of the peak"));
        for (int member = 0; member < curves.size(); member++) {
            double[] qfi = curves.drawn(member);
            double peak = curves.peak(member);
            String peakTime = Figure.cell(curves.peakTime(member));
            for (int sample = 0; sample < times.length; sample++) {
                Tile tile = new Tile(times[sample], curves.value(member), qfi[sample] / peak);
                tiles.add(tile);
                data.row(Stream.of(
                        Figure.cell(tile.time()), Figure.cell(tile.value()), Figure.cell(tile.share()), peakTime));
            }
        }
        Figure figure = studied.axes()
                .overTime(
                        "QFI without control, as a share of its peak",
                        studied.axes().thetaLabel(studied.axes().symbol()))
                .withData(data);
        tiles.stream()
                .collect(Collectors.groupingBy(
                        tile -> Math.round(SHADES * tile.share()), TreeMap::new, Collectors.toList()))
                .forEach((shade, alike) -> {
                    float share = Math.min(1, shade / (float) SHADES);
                    String legend = shade % SHADES_IN_A_LEGEND_STEP == 0 ? Text.number(share) : "";
                    figure.add(
                            "",
                            legend,
                            alike.stream().mapToDouble(Tile::time).toArray(),
                            alike.stream().mapToDouble(Tile::value).toArray(),
                            new Color(1 - 0.05f * share, 0.97f - 0.47f * share, 0.92f - 0.87f * share),
                            Series.Style.TILES);
                });
        return figure;
    }
}
