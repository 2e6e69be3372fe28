package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Members;
import io.qsense.internal.support.Text;
import io.qsense.model.Population;
import io.qsense.model.Range;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.FigureId;
import io.qsense.studies.internal.study.Validation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** The pulse under errors in the parameters that are taken as known: a box of random points, and its corners. */
public final class RobustnessAnalysis {
    /** A box of more sides has too many corners to try. */
    private static final int MOST_SIDES_WITH_CORNERS = 8;

    private static final int MOST_DRAWN_CORNERS = 4;

    private final StudiedPulse studied;
    private final Population reference;
    private final double[] nominal;

    /** By the index of the parameter. */
    private final SortedMap<Integer, Range> sides = new TreeMap<>();

    private RobustnessAnalysis(StudiedPulse studied) {
        this.studied = studied;
        reference = studied.estimand().at(studied.estimand().middle());
        nominal = reference.member(0);
        studied.study().validation().box().forEach((name, half) -> {
            int parameter = reference.model().indexOf(name);
            Range point = new Range(nominal[parameter], nominal[parameter]);
            sides.put(
                    parameter,
                    Members.widened(
                            reference.model(),
                            nominal,
                            parameter,
                            point,
                            new Range(point.low() - half, point.high() + half)));
        });
    }

    public static void run(StudiedPulse studied, Findings findings) {
        new RobustnessAnalysis(studied).report(findings);
    }

    private void report(Findings findings) {
        List<double[]> corners = physical(sides.size() <= MOST_SIDES_WITH_CORNERS ? corners() : List.of());
        List<double[]> points = physical(randomPoints());

        // The reference comes first, then the corners.
        List<double[]> members = Stream.of(List.<double[]>of(nominal), corners, points)
                .flatMap(List::stream)
                .toList();
        QfiCurves curves = new QfiCurves(studied.solver(), reference.withMembers(members), studied.pulse());
        findings.ranOn(Section.ROBUSTNESS.label(), curves.ranOn());
        findings.put(
                Metric.ROBUSTNESS_PEAK_MIN,
                Arrays.stream(curves.each(curves::endOverPeak)).min());
        findings.put(
                Metric.ROBUSTNESS_DEVIATION,
                Arrays.stream(curves.each(member -> Math.abs(curves.atEnd(member) / curves.atEnd(0) - 1)))
                        .max());

        double[] times = curves.drawnTimes();
        Axes axes = studied.axes();
        Figure figure = axes.overTime(
                        "QFI at " + axes.named(curves.value(0)) + " under errors in the known parameters", "QFI")
                .between(
                        "range over the box",
                        times,
                        curves.drawnAcross(DoubleStream::min),
                        curves.drawnAcross(DoubleStream::max),
                        Ink.FREE)
                .add("no error", times, curves.drawn(0), Ink.INSIDE, Series.Style.SOLID);
        for (int corner = 0; corner < Math.min(MOST_DRAWN_CORNERS, corners.size()); corner++) {
            double[] member = corners.get(corner);
            String name = sides.keySet().stream()
                    .map(parameter ->
                            studied.estimand().symbol(name(parameter)) + " = " + Text.number(member[parameter], 4))
                    .collect(Collectors.joining("; "));
            figure.add(
                    name,
                    times,
                    curves.drawn(1 + corner),
                    corner < 2 ? Ink.RANGE : Ink.MIDPOINT,
                    corner % 2 == 0 ? Series.Style.DASHED : Series.Style.DASH_DOT);
        }
        findings.draw(FigureId.ROBUSTNESS, figure);
        boxFigure(corners, points).ifPresent(box -> findings.draw(FigureId.ROBUSTNESS_BOX, box));
    }

    /** Errors that are each possible alone may not be so together, as for T1 and T2. */
    private List<double[]> physical(List<double[]> members) {
        return members.stream().filter(reference.model()::isPhysical).toList();
    }

    private List<double[]> corners() {
        List<double[]> corners = List.of(nominal);
        for (Map.Entry<Integer, Range> side : sides.entrySet()) {
            corners = corners.stream()
                    .flatMap(member -> Arrays.stream(side.getValue().grid(2)).mapToObj(end -> {
                        double[] corner = member.clone();
                        corner[side.getKey()] = end;
                        return corner;
                    }))
                    .toList();
        }
        return corners;
    }

    private List<double[]> randomPoints() {
        Validation validation = studied.study().validation();
        RandomGenerator random = new Well19937c(validation.seed());
        return Stream.generate(() -> {
                    double[] member = nominal.clone();
                    sides.forEach(
                            (parameter, side) -> member[parameter] = side.low() + side.width() * random.nextDouble());
                    return member;
                })
                .limit(validation.boxPoints())
                .toList();
    }

    /** Over two of the known parameters, those of the box first. */
    private Optional<Figure> boxFigure(List<double[]> corners, List<double[]> points) {
        int[] known = IntStream.concat(
                        sides.keySet().stream().mapToInt(Integer::intValue), IntStream.range(0, nominal.length))
                .filter(parameter -> parameter != Members.theta(reference))
                .distinct()
                .limit(2)
                .sorted()
                .toArray();
        if (known.length < 2) {
            return Optional.empty();
        }
        Figure figure = new Figure("The box of errors", label(known[0]), label(known[1]));
        BiFunction<List<double[]>, Integer, double[]> along = (members, axis) ->
                members.stream().mapToDouble(member -> member[known[axis]]).toArray();
        List<double[]> centre = List.of(nominal);
        return Optional.of(figure.add(
                        "random points", along.apply(points, 0), along.apply(points, 1), Ink.FREE, Series.Style.DOTS)
                .add("corners", along.apply(corners, 0), along.apply(corners, 1), Ink.RANGE, Series.Style.DOTS)
                .add("no error", along.apply(centre, 0), along.apply(centre, 1), Ink.INSIDE, Series.Style.DOTS));
    }

    private String name(int parameter) {
        return reference.model().parameters().get(parameter).name();
    }

    private String label(int parameter) {
        return studied.study()
                .units()
                .label(
                        studied.estimand().symbol(name(parameter)),
                        studied.study().unitOf(name(parameter)).dimension());
    }
}
