package io.qsense.estimation.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.closed.PureDephasing;
import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Sequence;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.Exponent;
import io.qsense.model.internal.noise.NoiseType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows that have a closed form, or would with ideal π pulses. Where parts of the ranges would need a very large
 * hierarchy, these rows go ahead and find the parts that are worth solving.
 *
 * @param rows their places in the whole table
 */
record Scout(Campaign campaign, List<Integer> rows) {
    /** The phase that a noise gathers while it keeps its memory. The depth of the hierarchy grows as its square. */
    private static final double DEEP = 30;

    private static final int MANY_EXPONENTS = 4;
    private static final int PROBES = 32;

    static Optional<Scout> ifNeeded(Solver solver, Coordinates coordinates, List<Experiment> experiments) {
        Model model = coordinates.model();
        Map<Integer, Boolean> byPulses = new HashMap<>();
        List<Integer> rows = IntStream.range(0, experiments.size())
                .filter(row -> {
                    Sequence sequence = experiments.get(row).sequence();
                    return (sequence.kind() == Sequence.Kind.FREE || sequence.kind() == Sequence.Kind.CPMG)
                            && byPulses.computeIfAbsent(
                                    Math.min(1, sequence.pulses()),
                                    pulses -> PureDephasing.of(model, Sequence.cpmg(1, pulses))
                                            .isPresent());
                })
                .boxed()
                .toList();
        if (rows.size() < 2 * coordinates.size() || !isCostly(coordinates, experiments)) {
            return Optional.empty();
        }
        return Optional.of(new Scout(
                new Campaign(
                        solver,
                        model,
                        rows.stream()
                                .map(experiments::get)
                                .map(Scout::idealised)
                                .toList()),
                rows));
    }

    List<Observation> select(List<Observation> observations) {
        return rows.stream().map(observations::get).toList();
    }

    private static Experiment idealised(Experiment experiment) {
        Sequence sequence = experiment.sequence();
        return new Experiment(
                Sequence.cpmg(sequence.duration(), sequence.pulses()), experiment.initial(), experiment.basis());
    }

    private static boolean isCostly(Coordinates coordinates, List<Experiment> experiments) {
        double longest = experiments.stream()
                .map(Experiment::sequence)
                .filter(sequence ->
                        sequence.amplitude() != 0 || sequence.shape().isPresent())
                .mapToDouble(Sequence::duration)
                .max()
                .orElse(0);
        return longest > 0
                && Survey.sobol(coordinates, PROBES).stream()
                        .filter(coordinates::isPhysical)
                        .anyMatch(point -> isCostly(coordinates.model(), coordinates.values(point), longest));
    }

    private static boolean isCostly(Model model, double[] values, double duration) {
        Point point = new Point(model, values);
        int exponents = 0;
        for (Noise noise : model.noise()) {
            NoiseType.Statistics statistics = NoiseType.of(noise).statistics();
            if (statistics != NoiseType.Statistics.MARKOVIAN && statistics != NoiseType.Statistics.TWO_STATE) {
                for (Exponent each : point.exponents(noise, duration)) {
                    double strength = Math.sqrt(each.symmetric().norm())
                            * point.of(noise.coupling()).norm();
                    double memory =
                            Math.min(duration, 1 / each.rate().getRealPart().getValue());
                    if (++exponents >= MANY_EXPONENTS || strength * memory > DEEP) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
