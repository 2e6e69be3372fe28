package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Members;
import io.qsense.control.internal.ProblemRates;
import io.qsense.internal.support.Grid;
import io.qsense.metrology.NoiseSpectrum;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.NoiseType;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.FigureId;
import io.qsense.studies.internal.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Draws the spectrum of each noise, at the priors' centres, and at the ends of the range of a single θ. */
public final class SpectrumAnalysis {
    /** The figure reaches this multiple of the problem's fastest rate to each side. */
    private static final double REACH = 4;

    private static final int INTERVALS = 200;
    private static final int MOST_HALVINGS = 12;

    /** An interval is halved while the spectrum changes across it by more than this share. */
    private static final double STEP = 0.15;

    /** Below this share of a curve's top, a fitted spectrum is rounding. */
    private static final double ROUNDING = 1e-9;

    /** A fitted spectrum is good down to this share of the reach, and is read no nearer to ω = 0. */
    private static final double LOWEST_SHARE = 1e-5;

    private static final double WIDE_SPAN = 1e3;

    private static final List<Ink> INKS = List.of(Ink.RANGE, Ink.FREE, Ink.COMPARISON, Ink.MIDPOINT, Ink.PLAIN);

    private static final List<Series.Style> STYLES =
            List.of(Series.Style.SOLID, Series.Style.DASHED, Series.Style.DOTTED);

    private record Curve(String name, DoubleUnaryOperator spectrum, Ink ink, Series.Style style) {}

    private SpectrumAnalysis() {}

    /** Quasi-static noise is a spike at ω = 0. It is left out, and so is the figure where there is no other. */
    public static void run(Study study, Findings findings) {
        boolean ranged =
                study.model().parameters().stream().filter(Parameter::wanted).count() == 1
                        && study.estimand().range().width() > 0;
        Axes axes = new Axes(study);
        Population members = ranged
                ? study.estimand()
                        .at(
                                study.estimand().middle(),
                                study.estimand().range().low(),
                                study.estimand().range().high())
                : Population.of(study.model(), List.of(study.model().center()));
        double reach = REACH * ProblemRates.of(members, study.duration()).frequency();
        List<Noise> noises = members.model().noise();
        List<Curve> curves = new ArrayList<>();
        for (int index = 0; index < noises.size(); index++) {
            Noise noise = noises.get(index);
            String name = noises.size() == 1 ? noise.type() : (index + 1) + ": " + noise.type();
            Ink ink = INKS.get(index % INKS.size());
            boolean varies = ranged && dependsOn(noise, study.estimand().name());
            for (int member = 0; member < (varies ? members.size() : 1); member++) {
                double[] values = members.member(member);
                String label = varies ? name + ", " + axes.named(values[Members.theta(members)]) : name;
                Series.Style style = STYLES.get(member);
                spectrum(members.model(), noise, values, Math.min(1 / study.duration(), reach * LOWEST_SHARE))
                        .ifPresent(spectrum -> curves.add(new Curve(label, spectrum, ink, style)));
            }
        }
        if (!curves.isEmpty()) {
            findings.draw(FigureId.NOISE_SPECTRUM, figure(axes, curves, reach));
        }
    }

    private static Figure figure(Axes axes, List<Curve> curves, double reach) {
        double[] frequencies = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(frequencies(curve.spectrum(), reach)))
                .sorted()
                .distinct()
                .toArray();
        List<double[]> heights = curves.stream()
                .map(curve -> Arrays.stream(frequencies).map(curve.spectrum()).toArray())
                .toList();
        DoubleSummaryStatistics span =
                heights.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        Figure figure = new Figure(
                "Noise spectrum, two-sided: S(ω) = ∫ C(t) exp(iωt) dt over all t",
                axes.rateLabel("ω"),
                axes.rateLabel("two-sided S(ω)"));
        // On a linear axis, a narrow line would hide all else.
        if (span.getMin() > ROUNDING * span.getMax() && span.getMax() > WIDE_SPAN * span.getMin()) {
            figure.logY();
        }
        for (int i = 0; i < curves.size(); i++) {
            figure.add(
                    curves.get(i).name(),
                    frequencies,
                    heights.get(i),
                    curves.get(i).ink(),
                    curves.get(i).style());
        }
        return figure;
    }

    private static boolean dependsOn(Noise noise, String parameter) {
        return NoiseType.of(noise).keys().stream()
                .anyMatch(key -> noise.value(key.name()).names().contains(parameter));
    }

    private static Optional<DoubleUnaryOperator> spectrum(Model model, Noise noise, double[] values, double lowest) {
        if (NoiseType.of(noise).statistics() == NoiseType.Statistics.MARKOVIAN) {
            double rate = new Point(model, values).of(noise.value("rate")).getValue();
            return Optional.of(frequency -> rate);
        }
        return NoiseSpectrum.of(model, noise, values, lowest)
                .map(spectrum -> frequency -> spectrum.at(Math.abs(frequency) < lowest ? lowest : frequency)
                        .getValue());
    }

    /** Even steps, halved where the curve is steep, so that the flanks of a narrow line lead to its top. */
    private static double[] frequencies(DoubleUnaryOperator spectrum, double reach) {
        double[] even = Grid.of(-reach, reach, INTERVALS + 1);
        double floor = ROUNDING * Arrays.stream(even).map(spectrum).max().orElseThrow();
        DoubleStream.Builder points = DoubleStream.builder().add(-reach);
        for (int i = 0; i < INTERVALS; i++) {
            halve(
                    frequency -> Math.max(floor, spectrum.applyAsDouble(frequency)),
                    even[i],
                    even[i + 1],
                    MOST_HALVINGS,
                    points);
        }
        return points.build().toArray();
    }

    private static void halve(
            DoubleUnaryOperator spectrum, double from, double to, int halvings, DoubleStream.Builder points) {
        double middle = (from + to) / 2;
        DoubleSummaryStatistics heights =
                DoubleStream.of(from, middle, to).map(spectrum).summaryStatistics();
        if (halvings > 0 && heights.getMax() > (1 + STEP) * heights.getMin()) {
            halve(spectrum, from, middle, halvings - 1, points);
            halve(spectrum, middle, to, halvings - 1, points);
        } else {
            points.add(to);
        }
    }
}
