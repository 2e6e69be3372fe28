package io.qsense.studies.internal.analysis;

import io.qsense.internal.support.Text;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.Range;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.FigureId;
import io.qsense.studies.internal.study.Validation;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** The pulse under errors in the parameters that are taken as known: a box of random points, and its corners. */
public final class RobustnessAnalysis {
    private RobustnessAnalysis() {}

    public static void run(Subject subject, Findings findings) {
        Validation validation = subject.study().validation();
        Ensemble reference = subject.sensing().at(subject.sensing().range().middle());
        Bath nominal = reference.members().get(0);
        Map<BathParameter, Range> sides = new EnumMap<>(BathParameter.class);
        for (BathParameter parameter : BathParameter.values()) {
            Optional.ofNullable(validation.box().get(parameter.key()))
                    .ifPresent(half -> sides.put(
                            parameter,
                            new Range(nominal.get(parameter), nominal.get(parameter)).widened(half, parameter)));
        }
        List<Bath> corners = corners(nominal, sides);
        List<Bath> points = randomPoints(nominal, sides, validation);

        // The reference comes first, then the corners.
        List<Bath> baths = Stream.of(List.of(nominal), corners, points)
                .flatMap(List::stream)
                .toList();
        QfiCurves curves = new QfiCurves(subject.solver(), reference.withMembers(baths), subject.pulse());
        findings.ranOn(Section.ROBUSTNESS.label(), curves.ranOn());
        findings.put(
                Metric.ROBUSTNESS_PEAK_MIN,
                Arrays.stream(curves.each(curves::endOverPeak)).min());
        findings.put(
                Metric.ROBUSTNESS_DEVIATION,
                Arrays.stream(curves.each(member -> Math.abs(curves.atEnd(member) / curves.atEnd(0) - 1)))
                        .max());

        double[] times = curves.drawnTimes();
        Figure figure = subject.overTime(
                        "QFI at " + subject.named(curves.value(0)) + " under errors in the known parameters", "QFI")
                .between(
                        "range over the box",
                        times,
                        curves.drawnAcross(DoubleStream::min),
                        curves.drawnAcross(DoubleStream::max),
                        Ink.FREE)
                .add("no error", times, curves.drawn(0), Ink.INSIDE, Series.Style.SOLID);
        for (int corner = 0; corner < corners.size(); corner++) {
            Bath bath = corners.get(corner);
            String name = sides.keySet().stream()
                    .map(parameter -> parameter.symbol() + " = " + Text.number(bath.get(parameter), 4))
                    .collect(Collectors.joining("; "));
            figure.add(
                    name,
                    times,
                    curves.drawn(1 + corner),
                    corner < 2 ? Ink.RANGE : Ink.MIDPOINT,
                    corner % 2 == 0 ? Series.Style.DASHED : Series.Style.DASH_DOT);
        }
        findings.draw(FigureId.ROBUSTNESS, figure);
        findings.draw(FigureId.ROBUSTNESS_BOX, boxFigure(subject, nominal, corners, points));
    }

    private static List<Bath> corners(Bath nominal, Map<BathParameter, Range> sides) {
        List<Bath> corners = List.of(nominal);
        for (Map.Entry<BathParameter, Range> side : sides.entrySet()) {
            corners = corners.stream()
                    .flatMap(bath ->
                            Arrays.stream(side.getValue().grid(2)).mapToObj(end -> bath.with(side.getKey(), end)))
                    .toList();
        }
        return corners;
    }

    private static List<Bath> randomPoints(Bath nominal, Map<BathParameter, Range> sides, Validation validation) {
        RandomGenerator random = new Well19937c(validation.seed());
        return Stream.generate(() -> {
                    Bath bath = nominal;
                    for (Map.Entry<BathParameter, Range> side : sides.entrySet()) {
                        bath = bath.with(
                                side.getKey(),
                                side.getValue().low() + side.getValue().width() * random.nextDouble());
                    }
                    return bath;
                })
                .limit(validation.boxPoints())
                .toList();
    }

    private static Figure boxFigure(Subject subject, Bath nominal, List<Bath> corners, List<Bath> points) {
        List<BathParameter> known = Stream.of(BathParameter.values())
                .filter(parameter -> parameter != subject.sensing().parameter())
                .toList();
        BiFunction<List<Bath>, Integer, double[]> along = (baths, axis) ->
                baths.stream().mapToDouble(bath -> bath.get(known.get(axis))).toArray();
        return new Figure(
                        "The box of errors",
                        subject.rateLabel(known.get(0).symbol()),
                        subject.rateLabel(known.get(1).symbol()))
                .add("random points", along.apply(points, 0), along.apply(points, 1), Ink.FREE, Series.Style.DOTS)
                .add("corners", along.apply(corners, 0), along.apply(corners, 1), Ink.RANGE, Series.Style.DOTS)
                .add(
                        "no error",
                        along.apply(List.of(nominal), 0),
                        along.apply(List.of(nominal), 1),
                        Ink.INSIDE,
                        Series.Style.DOTS);
    }
}
