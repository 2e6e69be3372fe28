package io.qsense.studies.internal.analysis;

import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solution;
import io.qsense.internal.support.Text;
import io.qsense.metrology.BestAxis;
import io.qsense.metrology.Calibration;
import io.qsense.metrology.Fisher;
import io.qsense.model.Ensemble;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.FigureId;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** The declared readout and the best axis over the tested range: nearness to the bound, and the curve fit. */
public final class ReadoutAnalysis {
    /** Supplement III optimises the axis on this many points. */
    private static final int AXIS_POINTS = 60;

    private static final int POINTS = 241;
    private static final int POINTS_IN_AN_ERROR_DOT = 3;

    private final Subject subject;
    private final Ensemble members;
    private final List<SensedState> memberStates;
    private final double[] values;
    private final List<SensedState> states;

    private ReadoutAnalysis(Subject subject) {
        this.subject = subject;
        members = subject.sensing().nominal();
        memberStates = subject.solver().solve(members, subject.pulse()).finalStates();
        Range trained = subject.sensing().range();
        values = DoubleStream.concat(
                        Arrays.stream(subject.study().validation().range().grid(POINTS))
                                .filter(value ->
                                        Math.min(Math.abs(value - trained.low()), Math.abs(value - trained.high()))
                                                > 1e-9 * trained.width()),
                        DoubleStream.of(trained.low(), trained.high()))
                .sorted()
                .distinct()
                .toArray();
        states = subject.solver()
                .solve(subject.sensing().at(values), subject.pulse())
                .finalStates();
    }

    public static void run(Subject subject, Findings findings) {
        new ReadoutAnalysis(subject).report(findings);
    }

    private void report(Findings findings) {
        Range tested = subject.study().validation().range();
        Solution forAxis = subject.solver().solve(subject.sensing().at(tested.grid(AXIS_POINTS)), subject.pulse());
        Readout declared = subject.study().readout();
        Readout best = declared.along(BestAxis.of(forAxis.finalStates()));
        findings.ranOn(Section.READOUT.label(), forAxis.ranOn());

        findings.put(
                Metric.QFI_LOW_OVER_HIGH,
                Fisher.quantum(memberStates.get(0)) / Fisher.quantum(memberStates.get(members.size() - 1)));
        findings.put(Metric.MONOTONIC, Calibration.isMonotonic(states, declared));
        findings.put(
                Metric.FIT_ERROR,
                Arrays.stream(fitErrors(declared)).map(Math::abs).max());
        findings.put(Metric.BEST_AXIS_X, best.axis().x());
        findings.put(Metric.BEST_AXIS_Y, best.axis().y());
        findings.put(Metric.BEST_AXIS_Z, best.axis().z());
        findings.put(
                Metric.BEST_AXIS_ETA_MEAN,
                memberStates.stream()
                        .mapToDouble(state -> Fisher.distanceFromBound(state, best))
                        .average());
        findings.put(Metric.BEST_AXIS_MONOTONIC, Calibration.isMonotonic(states, best));
        findings.put(
                Metric.BEST_AXIS_FIT_ERROR,
                Arrays.stream(fitErrors(best)).map(Math::abs).max());
        if (!Calibration.isMonotonic(states, declared)) {
            findings.warn(Text.format(
                    "The readout's signal is not monotonic for %s from %s to %s, so its counts alone may fit two values, and its curve fit means nothing. Train with the readout-fisher objective, or measure in a second basis.",
                    subject.sensing().parameter().key(), tested.low(), tested.high()));
        }

        findings.draw(FigureId.UNCERTAINTY, uncertaintyFigure(declared));
        findings.draw(FigureId.CRAMER_RAO, distanceFigure(declared, best));
        findings.draw(FigureId.CALIBRATION, withErrors(calibrationFigure(subject.signalName(), declared), declared));
        Figure bestFigure = calibrationFigure("⟨M_opt⟩", best)
                .add(
                        subject.signalName() + " for comparison",
                        signals(declared),
                        values,
                        Ink.COMPARISON,
                        Series.Style.DOTTED);
        findings.draw(FigureId.CALIBRATION_BEST_AXIS, withErrors(bestFigure, best));
    }

    private double[] each(ToDoubleFunction<SensedState> quantity) {
        return states.stream().mapToDouble(quantity).toArray();
    }

    private double[] signals(Readout readout) {
        return each(state -> readout.signal(state.bloch()));
    }

    private double[] memberSignals(Readout readout) {
        return memberStates.stream()
                .mapToDouble(state -> readout.signal(state.bloch()))
                .toArray();
    }

    /** The fit runs through the training points alone, and is then read over the whole tested range. */
    private double[] fitted(Readout readout) {
        Calibration calibration = Calibration.fit(
                memberSignals(readout),
                members.values(),
                subject.study().validation().fitDegree());
        return Arrays.stream(signals(readout)).map(calibration::value).toArray();
    }

    private double[] fitErrors(Readout readout) {
        return MathArrays.ebeSubtract(fitted(readout), values);
    }

    private Figure uncertaintyFigure(Readout readout) {
        Figure figure = subject.overParameter(
                        "Uncertainty of one shot, beside the Cramér-Rao bound", subject.rateLabel("δ"))
                .shade(subject.sensing().range());
        subject.addByRegion(
                figure,
                "δ of " + subject.signalName(),
                values,
                values,
                each(state -> Fisher.uncertainty(state, readout)),
                Series.Style.SOLID);
        return figure.add(
                "1/√F", values, each(state -> 1 / Math.sqrt(Fisher.quantum(state))), Ink.PLAIN, Series.Style.DASHED);
    }

    private Figure distanceFigure(Readout declared, Readout best) {
        Figure figure = subject.overParameter("Distance from the Cramér-Rao bound", "η = δ√F − 1")
                .shade(subject.sensing().range());
        subject.addByRegion(
                figure,
                subject.signalName(),
                values,
                values,
                each(state -> Fisher.distanceFromBound(state, declared)),
                Series.Style.SOLID);
        subject.addByRegion(
                figure,
                "⟨M_opt⟩",
                values,
                values,
                each(state -> Fisher.distanceFromBound(state, best)),
                Series.Style.DASHED);
        return figure;
    }

    private Figure calibrationFigure(String signalName, Readout readout) {
        Figure figure = new Figure(
                "Reading " + subject.symbol() + " from " + signalName + " by a curve fit",
                signalName,
                subject.rateLabel(subject.symbol()));
        subject.addByRegion(figure, "true value", values, signals(readout), values, Series.Style.SOLID);
        return figure.add("fit", signals(readout), fitted(readout), Ink.PLAIN, Series.Style.DASHED)
                .add("training points", memberSignals(readout), members.values(), Ink.INSIDE, Series.Style.DOTS);
    }

    private Figure withErrors(Figure figure, Readout readout) {
        UnaryOperator<double[]> dots = all -> IntStream.range(0, all.length)
                .filter(i -> i % POINTS_IN_AN_ERROR_DOT == 0 || i == all.length - 1)
                .mapToDouble(i -> all[i])
                .toArray();
        return figure.rightAxis(subject.rateLabel("fit − true value"))
                .add(
                        "fit error (right axis)",
                        dots.apply(signals(readout)),
                        dots.apply(fitErrors(readout)),
                        Ink.FREE,
                        Series.Style.DOTS);
    }
}
