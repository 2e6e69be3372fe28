package io.qsense.dynamics.internal.bath;

import io.qsense.internal.support.Grid;
import io.qsense.internal.support.Text;
import io.qsense.model.Noise;
import io.qsense.model.Population;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.Exponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.FieldComplex;
import org.hipparchus.util.MathArrays;

/**
 * A few exponents that stand for a continuum within a horizon. They are fitted to the Laplace transforms of Re C and Im C
 * along s = 1/duration + iω, and all members share the rates. Each member's derivatives come from a {@link Tangent}.
 */
final class ExponentFit {
    private static final int PILOTS = 6;
    private static final int MOST_POLES = 24;
    private static final double REACH_IN_BANDS = 100;
    private static final double SAMPLE_RATIO = 1.15;

    /** An exponent that rings this many times faster than it decays is a line, and gets samples of its own. */
    private static final double LINE = 5;

    /** A correlation this small beside its derivative, as at a strength of zero, cannot say where the poles belong. */
    private static final double FAINT = 1e-2;

    /** Poles have settled once a relocation changes the error by less than this share. */
    private static final double SETTLED = 0.1;

    /** The evenly spread poles and their first relocation may agree by chance. */
    private static final int FEWEST_CANDIDATES = 3;

    /** As a share of the signal. A fit this close has nothing left to gain. */
    private static final double QUADRATURE_ERROR = 1e-7;

    private final Noise noise;
    private final double accuracy;
    private final double duration;

    /** ω × duration. Within this class, times are in units of the duration. */
    private final double[] frequencies;

    private final VectorFitting fitting;

    private final FitAim closer;

    ExponentFit(Noise noise, Population population, Horizon horizon, FitAim aim) {
        this.noise = noise;
        accuracy = aim.accuracy();
        duration = horizon.duration();
        double band = horizon.band() * duration;
        List<List<Exponent>> pilots = pilots(population)
                .mapToObj(member -> Point.of(population, member).exponents(noise, duration))
                .toList();
        frequencies = frequencies(band, pilots);
        double[] weights = Arrays.stream(frequencies)
                .map(each -> 1 / (1 + each * each / (band * band)))
                .toArray();
        double[] scales = Scales.of(population);
        List<double[][]> scaled = pilots.stream()
                .map(this::transforms)
                .map(each -> IntStream.range(0, each.length)
                        .mapToObj(signal -> signal < 2 ? each[signal] : judged(each, signal, scales[signal / 2 - 1]))
                        .toArray(double[][]::new))
                .toList();
        List<double[]> signals = scaled.stream().flatMap(ExponentFit::steering).toList();
        IntFunction<Stream<VectorFitting>> candidates =
                order -> VectorFitting.ofOrder(order, aim.fastestInBands() * band, frequencies, weights, signals);
        fitting = fewest(aim.fewestModes(), candidates, scaled, accuracy)
                .or(() -> aim.leastAccuracy() > accuracy
                        ? fewest(aim.fewestModes(), candidates, scaled, aim.leastAccuracy())
                        : Optional.empty())
                .orElseThrow(() -> new UntrustedResultException(Text.format(
                        "the %s spectrum needs more than %s exponentials for this accuracy. Shorten the duration, weaken the drive or narrow the parameters' ranges",
                        noise.type(), MOST_POLES)));
        double unreachable = QUADRATURE_ERROR
                * scaled.stream()
                        .flatMap(Stream::of)
                        .mapToDouble(MathArrays::safeNorm)
                        .max()
                        .orElseThrow();
        closer = aim.closer(
                Math.max(unreachable, error(fitting, scaled, aim.leastAccuracy())),
                VectorFitting.order(fitting.poles()));
    }

    /** That of the fit which would check this one. */
    FitAim closer() {
        return closer;
    }

    int exponents() {
        return fitting.poles().size();
    }

    /** The columns of each {@link Mode}, and then the white remainder's two. */
    List<Gradient> row(Point member) {
        Tangent tangent = new Tangent(fitting, transforms(member.exponents(noise, duration)), accuracy);
        Gradient zero = member.zero();
        BiFunction<Integer, Integer, Gradient> weight =
                (part, index) -> tangent.residue(part, index).divide(duration * duration);
        List<Gradient> row = new ArrayList<>();
        int next = 0;
        for (Complex pole : fitting.poles()) {
            boolean rings = pole.getImaginary() != 0;
            row.addAll(List.of(
                    tangent.shift(next).add(pole.getReal()).divide(duration),
                    rings ? tangent.shift(next + 1).add(pole.getImaginary()).divide(duration) : zero,
                    weight.apply(0, next),
                    rings ? weight.apply(0, next + 1) : zero,
                    rings ? weight.apply(1, next + 1).negate() : zero,
                    weight.apply(1, next)));
            next += rings ? 2 : 1;
        }
        row.addAll(List.of(
                weight.apply(0, next).multiply(duration), weight.apply(1, next).multiply(duration)));
        return row;
    }

    /** A derivative as its error counts. That by a faint noise's strength is far larger than the noise's own effect. */
    private double[] judged(double[][] transforms, int signal, double scale) {
        double size = Stream.of(transforms[signal & ~1], transforms[signal | 1])
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        return MathArrays.scale(
                Math.max(scale, 1 / (Scales.smallDerivative(scale, duration) + size)), transforms[signal]);
    }

    /** The signals that place the poles. */
    private static Stream<double[]> steering(double[][] transforms) {
        double size = MathArrays.safeNorm(transforms[0]);
        return IntStream.range(0, transforms.length)
                .filter(signal -> signal < 2 || FAINT * MathArrays.safeNorm(transforms[signal]) > size)
                .mapToObj(signal -> transforms[signal]);
    }

    private Optional<VectorFitting> fewest(
            int from, IntFunction<Stream<VectorFitting>> candidates, List<double[][]> pilots, double allowed) {
        return IntStream.rangeClosed(from, MOST_POLES)
                .mapToObj(order -> best(candidates.apply(order), pilots, allowed))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** The most accurate of the candidates until they settle, if that is accurate enough. */
    private Optional<VectorFitting> best(Stream<VectorFitting> candidates, List<double[][]> pilots, double allowed) {
        VectorFitting best = null;
        double least = allowed;
        double last = Double.POSITIVE_INFINITY;
        Iterator<VectorFitting> each = candidates.iterator();
        for (int tried = 1; each.hasNext(); tried++) {
            VectorFitting candidate = each.next();
            double error = error(candidate, pilots, allowed);
            if (error <= least) {
                best = candidate;
                least = error;
            }
            if (tried >= FEWEST_CANDIDATES && Math.abs(error - last) <= SETTLED * error) {
                break;
            }
            last = error;
        }
        return Optional.ofNullable(best);
    }

    /** The values come first, since most candidates fail on them and they cost less. */
    private double error(VectorFitting candidate, List<double[][]> pilots, double allowed) {
        double ofValues = pilots.stream()
                .flatMap(each -> Stream.of(each[0], each[1]))
                .flatMapToDouble(signal -> Arrays.stream(candidate.residual(candidate.weighted(signal))))
                .map(Math::abs)
                .max()
                .orElseThrow();
        return ofValues > allowed
                ? ofValues
                : pilots.stream()
                        .mapToDouble(each -> new Tangent(candidate, each, accuracy).error())
                        .reduce(ofValues, Math::max);
    }

    /** All of a few members; of many, some that are evenly spread and those at the ends of each range. */
    private static IntStream pilots(Population population) {
        IntStream ends = IntStream.range(0, population.model().parameters().size())
                .flatMap(parameter -> {
                    double[] values = population.values(parameter);
                    Comparator<Integer> order = Comparator.comparingDouble(member -> values[member]);
                    List<Integer> members =
                            IntStream.range(0, values.length).boxed().toList();
                    return IntStream.of(Collections.min(members, order), Collections.max(members, order));
                });
        return IntStream.concat(
                        ends,
                        Arrays.stream(Grid.of(0, population.size() - 1, PILOTS)).mapToInt(place -> (int) place))
                .distinct();
    }

    private double[] frequencies(double band, List<List<Exponent>> pilots) {
        DoubleStream lines = pilots.stream()
                .flatMap(List::stream)
                .map(Exponent::rate)
                .flatMapToDouble(rate -> {
                    double damping = rate.getRealPart().getValue() * duration;
                    double center = Math.abs(rate.getImaginaryPart().getValue()) * duration;
                    return center > LINE * damping
                            ? IntStream.rangeClosed(-6, 6).mapToDouble(k -> center + k * (1 + damping) / 2)
                            : DoubleStream.empty();
                });
        return DoubleStream.concat(
                        DoubleStream.iterate(
                                0,
                                each -> each < REACH_IN_BANDS * band,
                                each -> Math.max(each + 0.5, each * SAMPLE_RATIO)),
                        lines)
                .toArray();
    }

    /** Those of Re C and Im C, for the value and then for each derivative. Each alternates real and imaginary parts. */
    private double[][] transforms(List<Exponent> exponents) {
        int parts = 1 + exponents.get(0).rate().getRealPart().getFreeParameters();
        double[][] transforms = new double[2 * parts][2 * frequencies.length];
        for (Exponent exponent : exponents) {
            Complex rate = part(exponent.rate(), 0).multiply(duration);
            List<FieldComplex<Gradient>> weights =
                    List.of(exponent.symmetric(), exponent.antisymmetric().multiplyMinusI());
            for (int signal = 0; signal < transforms.length; signal++) {
                FieldComplex<Gradient> weight = weights.get(signal % 2);
                Complex byRate = signal < 2
                        ? Complex.ZERO
                        : part(weight, 0)
                                .multiply(part(exponent.rate(), signal / 2))
                                .multiply(-duration);
                addTransform(
                        transforms[signal],
                        rate,
                        part(weight, signal / 2).multiply(duration * duration),
                        byRate.multiply(duration * duration));
            }
        }
        return transforms;
    }

    /** Adds the transform of Re[(weight + slope t) e^(−rate t)]. */
    private void addTransform(double[] transform, Complex rate, Complex weight, Complex slope) {
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int i = 0; i < frequencies.length; i++) {
                double real = 1 + rate.getReal();
                double imaginary = frequencies[i] + sign * rate.getImaginary();
                double squared = real * real + imaginary * imaginary;
                double x = real / squared;
                double y = -imaginary / squared;
                double a = weight.getReal() + slope.getReal() * x - sign * slope.getImaginary() * y;
                double b = sign * weight.getImaginary() + slope.getReal() * y + sign * slope.getImaginary() * x;
                transform[2 * i] += (a * x - b * y) / 2;
                transform[2 * i + 1] += (a * y + b * x) / 2;
            }
        }
    }

    private static Complex part(FieldComplex<Gradient> number, int part) {
        ToDoubleFunction<Gradient> read = each -> part == 0 ? each.getValue() : each.getPartialDerivative(part - 1);
        return new Complex(read.applyAsDouble(number.getRealPart()), read.applyAsDouble(number.getImaginaryPart()));
    }
}
