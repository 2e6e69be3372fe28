package io.qsense.studies.internal.analysis;

import io.qsense.estimation.Estimator;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Readout;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.FigureId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** What a real qubit does under a pulse from the leading order, and how the leading-order curve misreads it. */
public final class ExactAudit {
    /** Odd, so that the middle of the range is one of them. */
    private static final int VALUES = 81;

    private static final double QFI_AGREEMENT = 0.1;

    private ExactAudit() {}

    public static void run(StudiedPulse studied, Findings findings) {
        Estimand estimand = studied.estimand();
        Readout readout = studied.study().readout();
        double[] values = estimand.range().grid(VALUES);
        Evaluation exact = Evaluation.of(studied.exactSolver(), estimand.at(values), studied.pulse());
        Evaluation approximate = Evaluation.of(studied.solver(), estimand.at(values), studied.pulse());
        double[] exactSignals = signals(exact, readout);
        findings.ranOn(Section.AUDIT.label(), exact.solution().ranOn());
        findings.put(
                Metric.AUDIT_QFI_MEAN,
                Evaluation.of(studied.exactSolver(), estimand.population(), studied.pulse())
                        .meanQfi());
        findings.put(Metric.AUDIT_SIGNAL_ERROR, MathArrays.distanceInf(exactSignals, signals(approximate, readout)));

        Estimator estimator =
                new Estimator(studied.solver(), estimand.at(estimand.middle()), estimand.range(), studied.pulse());
        // Of several readings the nearest is taken, which is the kindest to the approximation.
        double[] bias = IntStream.range(0, VALUES)
                .mapToDouble(i -> Arrays.stream(estimator.valuesWithSignal(readout, exactSignals[i]))
                        .mapToObj(reading -> reading - values[i])
                        .min(Comparator.comparingDouble(Math::abs))
                        .orElse(Double.NaN))
                .toArray();
        findings.put(
                Metric.AUDIT_BIAS_MAX,
                Arrays.stream(bias).filter(Double::isFinite).map(Math::abs).max());
        findings.put(Metric.AUDIT_BIAS_MIDDLE, bias[VALUES / 2]);
        findings.put(
                Metric.AUDIT_UNREADABLE_SHARE,
                Arrays.stream(bias).map(each -> Double.isNaN(each) ? 1 : 0).average());
        warn(studied, findings);

        QfiCurves free = new QfiCurves(studied.exactSolver(), estimand.at(values), studied.noDrive());
        findings.draw(
                FigureId.AUDIT_QFI,
                studied.axes()
                        .overParameter("Final QFI under both dynamics", "QFI")
                        .add("leading order", values, approximate.qfi(), Ink.INSIDE, Series.Style.SOLID)
                        .add("exact", values, exact.qfi(), Ink.RANGE, Series.Style.SOLID)
                        .add(
                                "exact peak without control",
                                values,
                                free.each(free::peak),
                                Ink.FREE,
                                Series.Style.DASH_DOT));
        findings.draw(
                FigureId.AUDIT_BIAS,
                studied.axes()
                        .overParameter(
                                "A real qubit, read through the leading-order curve",
                                studied.axes().rateLabel("value read"))
                        .add("read", values, MathArrays.ebeAdd(values, bias), Ink.RANGE, Series.Style.SOLID)
                        .add("true", values, values, Ink.PLAIN, Series.Style.DASHED));
    }

    private static double[] signals(Evaluation evaluation, Readout readout) {
        return evaluation.solution().finalStates().stream()
                .mapToDouble(state -> readout.signal(state.bloch()))
                .toArray();
    }

    private static void warn(StudiedPulse studied, Findings findings) {
        double bias = findings.metric(Metric.AUDIT_BIAS_MAX);
        double fitError = findings.metric(Metric.FIT_ERROR);
        double unreadable = findings.metric(Metric.AUDIT_UNREADABLE_SHARE);
        double precision = studied.estimand().precision();
        double qfiError = Math.abs(findings.metric(Metric.QFI_MEAN) / findings.metric(Metric.AUDIT_QFI_MEAN) - 1);
        // The fit error alone is no yardstick, since a poor fit would excuse any bias.
        if (bias <= precision && !(bias > fitError) && !(qfiError > QFI_AGREEMENT) && unreadable == 0) {
            return;
        }
        String biased = Double.isNaN(bias)
                ? ""
                : Text.format(
                        " A real qubit read through the leading-order curve gives a %s with a bias of up to %s%s.",
                        studied.estimand().name(),
                        Text.number(bias, 2),
                        bias > fitError
                                ? ", more than the fit error of " + Text.number(fitError, 2)
                                : bias > precision
                                        ? ", more than the wanted precision of " + Text.number(precision, 2)
                                        : "");
        String lost = unreadable == 0
                ? ""
                : Text.format(
                        " For %s %% of the range, the exact signal is not on that curve at all.",
                        Math.round(100 * unreadable));
        findings.warn(Text.format(
                "The leading order is not accurate enough to calibrate this pulse.%s%s The exact mean QFI is %s, where the leading order gives %s. For a real qubit, use the exact dynamics.",
                biased,
                lost,
                Text.number(findings.metric(Metric.AUDIT_QFI_MEAN), 3),
                Text.number(findings.metric(Metric.QFI_MEAN), 3)));
    }
}
