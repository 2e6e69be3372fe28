package io.qsense.studies.internal.fit;

import io.qsense.internal.support.Grid;
import io.qsense.metrology.NoiseSpectrum;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.Range;
import io.qsense.model.internal.Point;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.WrittenUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** The learned spectrum of the noise on each coupling, with its band and the frequencies that the data reach. */
final class SpectrumFigures {
    private static final int POINTS = 160;

    /** The axis runs this factor past the frequencies that the data reach. */
    private static final double MARGIN = 10;

    /** At the top of a line, in its half-widths. */
    private static final double LINE_STEP = 0.2;

    private static final double ERRORS = 1.96;

    /** A band wider than this factor to each side would squeeze the curve out of sight. */
    private static final double WIDEST = 1e3;

    private final FittedStudy fitted;
    private final Model model;
    private final double[] values;
    private final WrittenUnit unit;

    private SpectrumFigures(FittedStudy fitted) {
        this.fitted = fitted;
        this.model = fitted.study().model();
        this.values = fitted.fit().values();
        this.unit = new FitWords(fitted).frequencyUnit();
    }

    static List<Figure> of(FittedStudy fitted) {
        SpectrumFigures figures = new SpectrumFigures(fitted);
        return figures.byCoupling().stream()
                .flatMap(terms -> figures.figure(terms).stream())
                .toList();
    }

    /** The terms that have a spectrum, with those that act through the same operator together. */
    private List<List<Noise>> byCoupling() {
        Point point = new Point(model, values);
        List<List<Noise>> groups = new ArrayList<>();
        for (Noise noise : model.noise()) {
            if (NoiseSpectrum.of(model, noise, values, 1 / fitted.study().duration())
                    .isPresent()) {
                Operator coupling = point.of(noise.coupling());
                groups.stream()
                        .filter(group -> point.of(group.get(0).coupling())
                                        .minus(coupling)
                                        .norm()
                                == 0)
                        .findFirst()
                        .ifPresentOrElse(group -> group.add(noise), () -> groups.add(new ArrayList<>(List.of(noise))));
            }
        }
        return groups;
    }

    private Optional<Figure> figure(List<Noise> terms) {
        double[] peaks = Passbands.of(fitted, terms);
        if (peaks.length == 0) {
            return Optional.empty();
        }
        double lowest = peaks[0] / MARGIN;
        List<NoiseSpectrum> spectra = terms.stream()
                .flatMap(noise -> NoiseSpectrum.of(model, noise, values, lowest).stream())
                .toList();
        double[] grid = grid(new Range(lowest, peaks[peaks.length - 1] * MARGIN), spectra);
        List<Gradient> total = Arrays.stream(grid)
                .mapToObj(frequency -> sum(spectra, frequency))
                .toList();
        if (total.stream().noneMatch(each -> each.getValue() > 0)) {
            return Optional.empty();
        }
        double[] x = Arrays.stream(grid).map(unit::of).toArray();
        Figure figure = new Figure(
                        "Learned spectrum of the "
                                + terms.stream().map(Noise::type).distinct().collect(Collectors.joining(" and "))
                                + " noise",
                        unit.label(unit.name().endsWith("Hz") ? "frequency" : "angular frequency"),
                        fitted.study()
                                .units()
                                .timeUnit()
                                .map(time -> "S, two-sided (rad²/" + time.name() + ")")
                                .orElse("S, two-sided"))
                .logX()
                .logY()
                .shade(new Range(unit.of(peaks[0]), unit.of(peaks[peaks.length - 1])), "reached by the data")
                .between("95 % band, if the model is right", x, edge(total, -1), edge(total, 1), Ink.FREE)
                .add("S", x, edge(total, 0), Ink.MIDPOINT, Series.Style.SOLID);
        for (int term = 0; spectra.size() > 1 && term < spectra.size(); term++) {
            NoiseSpectrum part = spectra.get(term);
            figure.add(
                    "term " + (term + 1),
                    x,
                    Arrays.stream(grid)
                            .map(frequency -> part.at(frequency).getValue())
                            .toArray(),
                    term % 2 == 0 ? Ink.BELOW : Ink.INSIDE,
                    Series.Style.DASHED);
        }
        double floor =
                Arrays.stream(edge(total, -1)).filter(value -> value > 0).min().orElse(0);
        return Optional.of(figure.add(
                "a row's passband",
                Arrays.stream(peaks).map(unit::of).toArray(),
                Arrays.stream(peaks).map(peak -> floor).toArray(),
                Ink.PLAIN,
                Series.Style.DOTS));
    }

    /** Even in ln ω, with more points around each line: close at its top, and ever wider down its sides. */
    static double[] grid(Range reach, List<NoiseSpectrum> spectra) {
        List<Range> lines =
                spectra.stream().flatMap(each -> each.lines().stream()).toList();
        double highest = lines.stream().mapToDouble(line -> 2 * line.middle()).reduce(reach.high(), Math::max);
        double lowest = lines.stream().mapToDouble(line -> line.middle() / 2).reduce(reach.low(), Math::min);
        DoubleStream.Builder grid = DoubleStream.builder();
        Arrays.stream(Grid.of(0, 1, POINTS))
                .forEach(share -> grid.add(lowest * StrictMath.pow(highest / lowest, share)));
        for (Range line : lines) {
            double halfWidth = Math.max(line.width() / 2, Math.ulp(line.middle()));
            DoubleStream.iterate(0, step -> step + LINE_STEP)
                    .map(step -> halfWidth * StrictMath.sinh(step))
                    .takeWhile(offset -> offset < line.middle() / 2)
                    .forEach(offset -> grid.add(line.middle() - offset).add(line.middle() + offset));
        }
        return grid.build().sorted().distinct().toArray();
    }

    private static Gradient sum(List<NoiseSpectrum> spectra, double frequency) {
        return spectra.stream()
                .map(each -> each.at(frequency))
                .reduce(Gradient::add)
                .orElseThrow();
    }

    /** The covariance is carried to ln S to first order. */
    private double[] edge(List<Gradient> spectrum, int side) {
        RealMatrix covariance = MatrixUtils.createRealMatrix(fitted.fit().posteriorCovariance());
        return spectrum.stream()
                .mapToDouble(each -> {
                    double[] slopes = each.getGradient();
                    double error = Math.sqrt(MathArrays.linearCombination(slopes, covariance.operate(slopes)));
                    return each.getValue()
                            * FastMath.pow(Math.min(WIDEST, FastMath.exp(ERRORS * error / each.getValue())), side);
                })
                .toArray();
    }
}
