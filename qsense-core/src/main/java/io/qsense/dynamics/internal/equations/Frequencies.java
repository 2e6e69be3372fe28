package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.bath.Column;
import io.qsense.dynamics.internal.bath.Environment;
import io.qsense.dynamics.internal.bath.Mode;
import io.qsense.model.Model;
import io.qsense.model.OperatorSum;
import io.qsense.model.Population;
import io.qsense.model.internal.GellMann;
import io.qsense.model.internal.noise.NoiseType;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** Upper bounds on the rates in a population's equations, from which steps are chosen. */
public final class Frequencies {
    /** A rate of a bath, and how much an error in following it counts, from 0 to 1. */
    public record Memory(double rate, double share) {}

    private final List<Memory> memories;
    private final double decay;
    private final double exchange;
    private final double saturation;
    private final double relaxation;

    /** The drift and then each control, as the Bloch vector of its middle over the members and a radius around that. */
    private final double[][] middles;

    private final double[] radii;

    Frequencies(Population population, List<Environment> environments) {
        Model model = population.model();
        List<OperatorSum> parts = Stream.concat(Stream.of(model.drift()), model.controls().stream())
                .toList();
        middles = new double[parts.size()][model.levels() * model.levels() - 1];
        radii = new double[parts.size()];
        for (int part = 0; part < parts.size(); part++) {
            for (OperatorSum.Term term : parts.get(part).terms()) {
                Column factor = Column.of(term.factor(), population);
                double[] bloch = GellMann.bloch(term.operator());
                middles[part] = MathArrays.ebeAdd(
                        middles[part], MathArrays.scale((factor.largest() + factor.least()) / 2, bloch));
                radii[part] += (factor.largest() - factor.least()) / 2 * MathArrays.safeNorm(bloch);
            }
        }
        decay = environments.stream()
                .flatMap(each -> each.modes().stream())
                .mapToDouble(Mode::rate)
                .max()
                .orElse(0);
        memories = Stream.concat(
                        Stream.of(new Memory(0, 1)), environments.stream().flatMap(Frequencies::memories))
                .toList();
        exchange = Math.sqrt(environments.stream()
                .mapToDouble(each -> squaredSize(each)
                        * each.modes().stream().mapToDouble(Mode::variance).sum())
                .sum());
        relaxation = environments.stream()
                .mapToDouble(each -> squaredSize(each)
                        * (each.whiteReal().size() + each.whiteImaginary().size())
                        / (each.statistics() == NoiseType.Statistics.MARKOVIAN ? 2 : 1))
                .sum();
        saturation = Math.min(
                2 * exchange,
                environments.stream()
                        .flatMapToDouble(each -> each.modes().stream()
                                .mapToDouble(mode -> 2
                                        * squaredSize(each)
                                        * IntStream.range(0, population.size())
                                                .mapToDouble(member ->
                                                        mode.symmetricReal().value(member)
                                                                / mode.damping().value(member))
                                                .max()
                                                .orElseThrow()))
                        .sum());
    }

    public List<Memory> memories() {
        return memories;
    }

    /** The largest |g|. */
    public double decay() {
        return decay;
    }

    /** The rate at which probe and baths trade excitation: 2 |l| sqrt(α0) for the paper's. */
    public double exchange() {
        return exchange;
    }

    /** The largest rate of the leading order's quadratic term, where Ō is at most α0 L / γ or limited by the exchange. */
    public double saturation() {
        return saturation;
    }

    /** The probe's own rate under these amplitudes: its widest splitting, plus its decay without memory. */
    public double probe(double[] amplitudes) {
        double squared = 0;
        for (int i = 0; i < middles[0].length; i++) {
            double component = middles[0][i];
            for (int part = 1; part < middles.length; part++) {
                component += amplitudes[part - 1] * middles[part][i];
            }
            squared += component * component;
        }
        double radius = radii[0];
        for (int part = 1; part < radii.length; part++) {
            radius += Math.abs(amplitudes[part - 1]) * radii[part];
        }
        return Math.sqrt(squared) + radius + relaxation;
    }

    /** The fastest modes of a continuum are faint: a mode holds (exchange / rate)² of the state. */
    private static Stream<Memory> memories(Environment environment) {
        ToDoubleFunction<Mode> held = mode -> squaredSize(environment) * mode.variance() / (mode.rate() * mode.rate());
        double most =
                Math.min(1, environment.modes().stream().mapToDouble(held).max().orElse(0));
        boolean graded = environment.statistics() == NoiseType.Statistics.CONTINUUM && most > 0;
        return environment.modes().stream()
                .map(mode -> new Memory(mode.rate(), graded ? Math.min(1, held.applyAsDouble(mode) / most) : 1));
    }

    private static double squaredSize(Environment environment) {
        return environment.couplingSize() * environment.couplingSize();
    }
}
