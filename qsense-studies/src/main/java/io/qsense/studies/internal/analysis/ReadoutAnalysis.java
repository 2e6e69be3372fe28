package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Members;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solution;
import io.qsense.internal.support.Text;
import io.qsense.metrology.BestAxis;
import io.qsense.metrology.Calibration;
import io.qsense.model.Measurement;
import io.qsense.model.Population;
import io.qsense.model.Range;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.FigureId;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** The declared readout and a qubit's best axis over the tested range: nearness to the bound, and the curve fit. */
public final class ReadoutAnalysis {
    /** Supplement III optimises the axis on this many points. */
    private static final int AXIS_POINTS = 60;

    private static final int POINTS = 241;
    private static final int POINTS_IN_AN_ERROR_DOT = 3;

    /** What one measurement reads at the training points, and over the tested range. */
    private record Readings(List<Reading> members, List<Reading> tested) {}

    private final StudiedPulse studied;
    private final Estimand estimand;
    private final Axes axes;
    private final Population members;
    private final List<ProbeState> memberStates;
    private final double[] values;
    private final Solution tested;

    private ReadoutAnalysis(StudiedPulse studied) {
        this.studied = studied;
        estimand = studied.estimand();
        axes = studied.axes();
        members = estimand.nominal();
        memberStates = studied.solver().solve(members, studied.pulse()).probeStates();
        Range range = estimand.range();
        values = DoubleStream.concat(
                        Arrays.stream(estimand.grid(studied.study().validation().range(), POINTS))
                                .filter(value -> Math.min(Math.abs(value - range.low()), Math.abs(value - range.high()))
                                        > 1e-9 * range.width()),
                        DoubleStream.of(range.low(), range.high()))
                .sorted()
                .distinct()
                .toArray();
        tested = studied.solver().solve(estimand.at(values), studied.pulse());
    }

    public static void run(StudiedPulse studied, Findings findings) {
        new ReadoutAnalysis(studied).report(findings);
    }

    private void report(Findings findings) {
        Measurement measurement = members.model().measurement();
        Readings declared = read(measurement);
        findings.ranOn(Section.READOUT.label(), tested.ranOn());
        findings.put(
                Metric.QFI_LOW_OVER_HIGH,
                declared.members().get(0).qfi()
                        / declared.members().get(members.size() - 1).qfi());
        findings.put(Metric.MONOTONIC, Reading.isMonotonic(declared.tested()));
        findings.put(
                Metric.FIT_ERROR,
                Arrays.stream(fitErrors(declared)).map(Math::abs).max());
        if (!Reading.isMonotonic(declared.tested())) {
            findings.warn(Text.format(
                    "The readout's signal is not monotonic for %s from %s to %s, so its counts alone may fit two values, and its curve fit means nothing. Train with the readout-fisher objective, or measure in a second basis.",
                    estimand.name(), values[0], values[values.length - 1]));
        }
        Figure distance = axes.overParameter("Distance from the Cramér-Rao bound", "η = δ√F − 1")
                .shade(estimand.range(), axes.rangeName());
        axes.addByRegion(
                distance,
                axes.signalName(),
                values,
                values,
                each(declared.tested(), Reading::distanceFromBound),
                Series.Style.SOLID);
        findings.draw(FigureId.UNCERTAINTY, uncertaintyFigure(declared));
        findings.draw(FigureId.CALIBRATION, withErrors(calibrationFigure(axes.signalName(), declared), declared));
        if (members.model().levels() == 2) {
            Readings best = reportBestAxis(measurement, declared, findings);
            axes.addByRegion(
                    distance,
                    "⟨M_opt⟩",
                    values,
                    values,
                    each(best.tested(), Reading::distanceFromBound),
                    Series.Style.DASHED);
        }
        findings.draw(FigureId.CRAMER_RAO, distance);
    }

    private Readings reportBestAxis(Measurement measurement, Readings declared, Findings findings) {
        Population forAxis =
                estimand.at(estimand.grid(studied.study().validation().range(), AXIS_POINTS));
        Vector3 axis =
                BestAxis.of(studied.solver().solve(forAxis, studied.pulse()).finalStates());
        Readings best = read(measurement.inBasis(axis));
        findings.put(Metric.BEST_AXIS_X, axis.x());
        findings.put(Metric.BEST_AXIS_Y, axis.y());
        findings.put(Metric.BEST_AXIS_Z, axis.z());
        findings.put(
                Metric.BEST_AXIS_ETA_MEAN,
                Arrays.stream(each(best.members(), Reading::distanceFromBound)).average());
        findings.put(Metric.BEST_AXIS_MONOTONIC, Reading.isMonotonic(best.tested()));
        findings.put(
                Metric.BEST_AXIS_FIT_ERROR,
                Arrays.stream(fitErrors(best)).map(Math::abs).max());
        Figure figure = calibrationFigure("⟨M_opt⟩", best)
                .add(
                        axes.signalName() + " for comparison",
                        signals(declared),
                        values,
                        Ink.COMPARISON,
                        Series.Style.DOTTED);
        findings.draw(FigureId.CALIBRATION_BEST_AXIS, withErrors(figure, best));
        return best;
    }

    private Readings read(Measurement measurement) {
        return new Readings(
                Reading.of(measurement, members, memberStates),
                Reading.of(measurement, estimand.at(values), tested.probeStates()));
    }

    private static double[] each(List<Reading> readings, ToDoubleFunction<Reading> quantity) {
        return readings.stream().mapToDouble(quantity).toArray();
    }

    private static double[] signals(Readings readings) {
        return each(readings.tested(), Reading::value);
    }

    private double[] memberValues() {
        return members.values(Members.theta(members));
    }

    /** The fit runs through the training points alone, and is then read over the whole tested range. */
    private double[] fitted(Readings readings) {
        Calibration calibration = Calibration.fit(
                each(readings.members(), Reading::value),
                memberValues(),
                studied.study().validation().fitDegree());
        return Arrays.stream(signals(readings)).map(calibration::value).toArray();
    }

    private double[] fitErrors(Readings readings) {
        return MathArrays.ebeSubtract(fitted(readings), values);
    }

    private Figure uncertaintyFigure(Readings readings) {
        Figure figure = axes.overParameter("Uncertainty of one shot, beside the Cramér-Rao bound", axes.thetaLabel("δ"))
                .shade(estimand.range(), axes.rangeName());
        axes.addByRegion(
                figure,
                "δ of " + axes.signalName(),
                values,
                values,
                each(readings.tested(), Reading::uncertainty),
                Series.Style.SOLID);
        return figure.add(
                "1/√F",
                values,
                each(readings.tested(), reading -> 1 / Math.sqrt(reading.qfi())),
                Ink.PLAIN,
                Series.Style.DASHED);
    }

    private Figure calibrationFigure(String signalName, Readings readings) {
        Figure figure = new Figure(
                "Reading " + axes.symbol() + " from " + signalName + " by a curve fit",
                signalName,
                axes.thetaLabel(axes.symbol()));
        axes.addByRegion(figure, "true value", values, signals(readings), values, Series.Style.SOLID);
        return figure.add("fit", signals(readings), fitted(readings), Ink.PLAIN, Series.Style.DASHED)
                .add(
                        axes.membersName(),
                        each(readings.members(), Reading::value),
                        memberValues(),
                        Ink.INSIDE,
                        Series.Style.DOTS);
    }

    private Figure withErrors(Figure figure, Readings readings) {
        UnaryOperator<double[]> dots = all -> IntStream.range(0, all.length)
                .filter(i -> i % POINTS_IN_AN_ERROR_DOT == 0 || i == all.length - 1)
                .mapToDouble(i -> all[i])
                .toArray();
        return figure.rightAxis(axes.thetaLabel("fit − true value"))
                .add(
                        "fit error (right axis)",
                        dots.apply(signals(readings)),
                        dots.apply(fitErrors(readings)),
                        Ink.FREE,
                        Series.Style.DOTS);
    }
}
