package io.qsense.studies.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.Fit;
import io.qsense.estimation.Fitter;
import io.qsense.estimation.Observation;
import io.qsense.internal.support.Workers;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Predictor;
import io.qsense.model.Model;
import io.qsense.model.Population;
import io.qsense.model.UntrustedResultException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** How often a fit's 95 % intervals hold the truth, when its own experiments are simulated at other truths. */
final class Coverage {
    /**
     * What the trials gave.
     *
     * @param shares for each parameter, the share of all trials whose interval held the truth
     * @param failures the fits that gave no result. Each counts as a miss
     */
    record Result(List<Double> shares, int failures) {}

    private static final int DRAWS_FOR_A_PHYSICAL_TRUTH = 1000;

    private final Model model;
    private final List<Observation> observed;
    private final List<Fit.Row> rows;
    private final List<Fit.Channel> channels;
    private final Predictor predictor;
    private final Fitter fitter;
    private final int threads;

    Coverage(FittedStudy fitted) {
        model = fitted.study().model();
        observed = fitted.table().observations();
        rows = fitted.fit().rows();
        channels = fitted.fit().channels();
        threads = fitted.solver().backend().threads();
        // The trials share out the threads, so each has one.
        Solver alone = fitted.solver().withBackend(fitted.solver().backend().withThreads(1));
        predictor = new Predictor(alone, model, fitted.table().experiments());
        fitter = new Fitter(alone, model, fitted.table().experiments())
                .withLongestExperiment(fitted.study().duration());
    }

    /** Each trial has its own random numbers, so the result does not depend on the threads. */
    Result measure(int truths, long seed, IntConsumer finished) {
        AtomicIntegerArray hits = new AtomicIntegerArray(model.parameters().size());
        AtomicInteger failures = new AtomicInteger();
        AtomicInteger done = new AtomicInteger();
        long[] seeds = Stream.generate(new Well19937c(seed)::nextLong)
                .limit(truths)
                .mapToLong(Long::longValue)
                .toArray();
        Workers.forEach(truths, threads, trial -> {
            RandomGenerator random = new Well19937c(seeds[trial]);
            double[] truth = truth(random);
            List<Observation> data = simulate(truth, random);
            try {
                Fit fit = fitter.fit(data);
                IntStream.range(0, truth.length)
                        .filter(i ->
                                fit.interval(model.parameters().get(i).name()).contains(truth[i]))
                        .forEach(hits::incrementAndGet);
            } catch (UntrustedResultException noResult) {
                failures.incrementAndGet();
            }
            finished.accept(done.incrementAndGet());
        });
        return new Result(
                IntStream.range(0, hits.length())
                        .mapToObj(i -> (double) hits.get(i) / truths)
                        .toList(),
                failures.get());
    }

    /** One data set with the shots and errors of the table. */
    List<Observation> simulate(double[] truth, RandomGenerator random) {
        List<Chances> chances = predictor
                .predict(Population.of(model, List.of(truth)).differentiatedBy(List.of()))
                .get(0)
                .orElseThrow(() -> new UntrustedResultException("fit.coverage: "
                        + predictor.failure().orElse("the experiments cannot be solved at one of the truths")));
        return IntStream.range(0, observed.size())
                .mapToObj(row -> observed.get(row).shots() > 0
                        ? counts(observed.get(row), chances.get(row), random)
                        : average(row, chances.get(row), random))
                .toList();
    }

    /** From the middle half of each prior, since an edge cuts an interval short. */
    private double[] truth(RandomGenerator random) {
        return Stream.generate(() -> model.parameters().stream()
                        .mapToDouble(each -> each.quantile(0.25 + 0.5 * random.nextDouble()))
                        .toArray())
                .limit(DRAWS_FOR_A_PHYSICAL_TRUTH)
                .filter(model::isPhysical)
                .findFirst()
                .orElseThrow(() -> new UntrustedResultException(
                        "fit.coverage: the middle of the ranges holds hardly any physical values; narrow them"));
    }

    private static Observation counts(Observation like, Chances chances, RandomGenerator random) {
        long shots = Math.round(like.shots());
        Observation drawn = Observation.simulate(chances, shots, random);
        int told = like.counted().length;
        // A table of shares may not tell the last outcomes apart.
        return told == chances.outcomes()
                ? drawn
                : Observation.shares(
                        shots,
                        Arrays.stream(drawn.counted(), 0, told - 1)
                                .map(count -> count / shots)
                                .toArray());
    }

    private Observation average(int row, Chances chances, RandomGenerator random) {
        Observation like = observed.get(row);
        double chance = chances.of(like.outcome());
        double noise = like.error().orElse(rows.get(row).error()) * random.nextGaussian();
        Optional<Fit.Channel> channel = channels.stream()
                .filter(each -> like.channel().equals(Optional.of(each.name())))
                .findFirst();
        Observation drawn = channel.map(
                        each -> Observation.signal(each.name(), each.offset() + each.scale() * chance + noise))
                .orElseGet(() -> Observation.probability(chance + noise))
                .ofOutcome(like.outcome());
        return like.error().isPresent() ? drawn.withError(like.error().getAsDouble()) : drawn;
    }
}
