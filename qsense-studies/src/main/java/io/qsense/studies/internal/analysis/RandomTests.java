package io.qsense.studies.internal.analysis;

import io.qsense.metrology.Evaluation;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** Seeded values of θ inside and outside the trained range, each with and without the pulse. */
public final class RandomTests {
    /** The same members under the pulse and without it. */
    private record Sample(QfiCurves driven, QfiCurves free) {
        double[] values() {
            return driven.each(driven::value);
        }

        double[] gains() {
            return driven.each(member -> driven.atEnd(member) / free.peak(member));
        }

        double[] endsOverPeaks() {
            return driven.each(driven::endOverPeak);
        }

        double meanAtEnd() {
            return mean(driven.each(driven::atEnd));
        }

        double meanFreePeak() {
            return mean(free.each(free::peak));
        }
    }

    private final StudiedPulse studied;
    private final Sample members;
    private final Map<Region, Sample> tests = new EnumMap<>(Region.class);

    private RandomTests(StudiedPulse studied) {
        this.studied = studied;
        members = sample(studied.estimand().nominal());
        Validation validation = studied.study().validation();
        RandomGenerator random = new Well19937c(validation.seed());
        for (Region region : Region.values()) {
            Range range = region.within(validation.range(), studied.estimand().range());
            int count = switch (region) {
                case INSIDE -> validation.inside();
                case BELOW -> validation.below();
                case ABOVE -> validation.above();
            };
            tests.put(
                    region,
                    sample(studied.estimand()
                            .at(DoubleStream.generate(() -> studied.estimand().within(range, random.nextDouble()))
                                    .limit(count)
                                    .sorted()
                                    .toArray())));
        }
    }

    public static void run(StudiedPulse studied, Optional<Pulse> midpointPulse, Findings findings) {
        RandomTests tests = new RandomTests(studied);
        tests.measure(findings);
        findings.draw(FigureId.QFI_DYNAMICS, tests.dynamicsFigure());
        findings.draw(FigureId.QFI_FINAL, tests.finalFigure(midpointPulse, findings.metric(Metric.MIDPOINT_QFI_MEAN)));
        // A probe that senses nothing without control has no gain, and no best moment to measure.
        if (tests.members.meanFreePeak() > 0) {
            findings.draw(FigureId.QFI_GAIN, tests.gainFigure());
            FreeEvolution.run(studied, findings);
        }
    }

    private Sample sample(Population population) {
        return new Sample(
                new QfiCurves(studied.solver(), population, studied.pulse()),
                new QfiCurves(studied.solver(), population, studied.noDrive()));
    }

    private Sample tests(Region region) {
        return Objects.requireNonNull(tests.get(region));
    }

    private void measure(Findings findings) {
        findings.ranOn(Section.TESTS.label(), tests(Region.INSIDE).driven().ranOn());
        findings.put(Metric.FREE_PEAK_MEAN, members.meanFreePeak());
        findings.put(Metric.GAIN_MEAN, members.meanAtEnd() / members.meanFreePeak());
        findings.put(Metric.GAIN_MIN, least(Sample::gains, members, tests(Region.INSIDE)));
        findings.put(Metric.GAIN_OUTSIDE_MIN, least(Sample::gains, tests(Region.BELOW), tests(Region.ABOVE)));
        findings.put(Metric.PEAK_MIN, least(Sample::endsOverPeaks, members, tests(Region.INSIDE)));
        findings.put(Metric.PEAK_OUTSIDE_MIN, least(Sample::endsOverPeaks, tests(Region.BELOW), tests(Region.ABOVE)));
    }

    private Figure dynamicsFigure() {
        Figure figure = studied.axes()
                .overTime(
                        "QFI over time, for random values of " + studied.axes().symbol(), "QFI");
        tests.forEach((region, sample) ->
                addBundle(figure, "no control", region == Region.INSIDE ? "no control" : "", sample.free(), Ink.FREE));
        tests.forEach((region, sample) -> addBundle(
                figure,
                region.label(),
                region.label() + " the " + studied.axes().rangeName(),
                sample.driven(),
                region.ink()));
        Sample inside = tests(Region.INSIDE);
        double[] times = inside.driven().drawnTimes();
        return figure.add(
                        "mean inside",
                        times,
                        inside.driven().drawnAcross(DoubleStream::average),
                        Ink.PLAIN,
                        Series.Style.DASHED)
                .add(
                        "mean without control",
                        times,
                        inside.free().drawnAcross(DoubleStream::average),
                        Ink.COMPARISON,
                        Series.Style.DASHED);
    }

    private static void addBundle(Figure figure, String name, String legend, QfiCurves curves, Ink ink) {
        for (int member = 0; member < curves.size(); member++) {
            figure.add(
                    name + " " + Figure.cell(curves.value(member)),
                    member == 0 ? legend : "",
                    curves.drawnTimes(),
                    curves.drawn(member),
                    ink.color(),
                    Series.Style.THIN);
        }
    }

    private Figure finalFigure(Optional<Pulse> midpointPulse, double midpointMean) {
        Figure figure = studied.axes().overParameter("Final QFI, beside the best that free evolution reaches", "QFI");
        tests.forEach((region, sample) -> figure.add(
                "F(T) " + region.label(),
                sample.values(),
                sample.driven().each(sample.driven()::atEnd),
                region.ink(),
                Series.Style.SOLID));
        double[] values = inRisingOrder(Sample::values);
        figure.add(
                "peak without control",
                values,
                inRisingOrder(sample -> sample.free().each(sample.free()::peak)),
                Ink.FREE,
                Series.Style.DASH_DOT);
        Range tested = studied.study().validation().range();
        double[] beside = {studied.estimand().within(tested, 1.05)};
        figure.add("mean F(T)", beside, new double[] {members.meanAtEnd()}, Ink.INSIDE, Series.Style.PLUS)
                .add(
                        "mean peak without control",
                        beside,
                        new double[] {members.meanFreePeak()},
                        Ink.FREE,
                        Series.Style.CROSS);
        midpointPulse.ifPresent(pulse -> figure.add(
                        "F(T), midpoint training",
                        values,
                        Evaluation.of(studied.solver(), studied.estimand().at(values), pulse)
                                .qfi(),
                        Ink.MIDPOINT,
                        Series.Style.DOTTED)
                .add(
                        "mean, midpoint training",
                        beside,
                        new double[] {midpointMean},
                        Ink.MIDPOINT,
                        Series.Style.CIRCLE));
        return figure;
    }

    private Figure gainFigure() {
        Figure figure = studied.axes()
                .overParameter("Gain of the final QFI over the peak without control", "F(T) / max F₀ − 1");
        tests.forEach((region, sample) -> figure.add(
                region.label(),
                sample.values(),
                Arrays.stream(sample.gains()).map(gain -> gain - 1).toArray(),
                region.ink(),
                Series.Style.DASHED));
        return figure;
    }

    private double[] inRisingOrder(Function<Sample, double[]> quantity) {
        return Stream.of(Region.BELOW, Region.INSIDE, Region.ABOVE)
                .map(this::tests)
                .map(quantity)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static OptionalDouble least(Function<Sample, double[]> quantity, Sample... samples) {
        return Stream.of(samples).map(quantity).flatMapToDouble(Arrays::stream).min();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
