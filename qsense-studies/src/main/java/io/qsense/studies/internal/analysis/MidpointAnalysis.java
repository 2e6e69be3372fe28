package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Search;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Pulse;
import io.qsense.model.Range;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.FigureId;
import java.util.List;
import java.util.stream.IntStream;

/** The same training on the middle of the range alone, to show what the ensemble adds (supplement I). */
public final class MidpointAnalysis {
    private MidpointAnalysis() {}

    public static void run(StudiedPulse studied, Search.Outcome midpoint, Findings findings) {
        Pulse pulse = midpoint.pulse();
        double mean = Evaluation.of(studied.solver(), studied.estimand().population(), pulse)
                .meanQfi();
        findings.ranOn(Section.MIDPOINT.label(), midpoint.ranOn());
        findings.put(Metric.MIDPOINT_QFI_MEAN, mean);
        findings.put(Metric.MIDPOINT_ADVANTAGE, findings.metric(Metric.QFI_MEAN) / mean);

        Range tested = studied.study().validation().range();
        double middle = studied.estimand().middle();
        QfiCurves curves =
                new QfiCurves(studied.solver(), studied.estimand().at(middle, tested.low(), tested.high()), pulse);
        findings.put(Metric.MIDPOINT_PEAK, curves.endOverPeak(0));
        Figure figure = studied.axes()
                .overTime("QFI under the pulse trained on " + studied.axes().named(middle) + " alone", "QFI");
        List<Ink> inks = List.of(Ink.INSIDE, Ink.BELOW, Ink.ABOVE);
        IntStream.range(0, inks.size())
                .forEach(member -> figure.add(
                        studied.axes().named(curves.value(member)),
                        curves.drawnTimes(),
                        curves.drawn(member),
                        inks.get(member),
                        Series.Style.SOLID));
        QfiCurves free = new QfiCurves(studied.solver(), studied.estimand().at(middle), studied.noDrive());
        findings.draw(
                FigureId.MIDPOINT_DYNAMICS,
                figure.add("no control", free.drawnTimes(), free.drawn(0), Ink.FREE, Series.Style.SOLID));
        findings.draw(
                FigureId.MIDPOINT_PULSE,
                PulseAnalysis.pulseFigure(
                        studied, "The pulse trained on " + studied.axes().named(middle) + " alone", pulse));
    }
}
