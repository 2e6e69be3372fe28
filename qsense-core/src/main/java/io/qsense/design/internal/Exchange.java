package io.qsense.design.internal;

import io.qsense.internal.support.Rendezvous;
import io.qsense.internal.support.Workers;
import io.qsense.model.Experiment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trains a pulse for one place in a plan, while the other experiments change only their shares. Several guesses run a short
 * heat on a few draws, and the best two a long final on more.
 */
final class Exchange {
    private static final int GUESSES = 6;
    private static final int FINALISTS = 2;
    private static final int HEAT_DRAWS = 8;
    private static final int HEAT_ITERATIONS = 80;
    private static final int FINAL_ITERATIONS = 250;

    /** The share of the work that goes to the heat. */
    private static final double HEAT_WORK = 0.45;

    /** A pulse with a lesser share calibrates a nuisance. It matters at few draws, so it needs more of them. */
    private static final double MAIN_SHARE = 0.2;

    private static final double LEAST_RESERVED = 0.04;
    private static final double STARTING_SHARE = 0.03;

    private final Problem problem;
    private final List<Experiment> others;
    private final double[] shares;
    private final double reserved;
    private final int scale;

    /** @param share that of the place, which the newcomer is made to take most of */
    Exchange(Mix plan, IntPredicate staying, double share) {
        int[] kept = IntStream.range(0, plan.size()).filter(staying).toArray();
        problem = plan.draws.problem;
        others = Arrays.stream(kept)
                .mapToObj(i -> plan.candidates.get(i).experiment())
                .toList();
        shares = DoubleStream.concat(
                        DoubleStream.of(STARTING_SHARE), Arrays.stream(kept).mapToDouble(plan::share))
                .toArray();
        reserved = Math.max(LEAST_RESERVED, 0.8 * share);
        scale = share < MAIN_SHARE ? 2 : 1;
    }

    /** The trained finalists as one stint, which takes about {@code work} at most. It uses two streams. */
    Stint run(IntFunction<Shape> guess, int stream, double work) {
        List<Stint> heat = race(
                IntStream.range(0, GUESSES).mapToObj(guess).toList(),
                scale * HEAT_DRAWS,
                stream,
                new Stint.Limit(HEAT_ITERATIONS / scale, HEAT_WORK * work / GUESSES));
        List<Stint> finals = race(
                heat.stream()
                        .flatMap(stint -> stint.shapes().stream())
                        .limit(FINALISTS)
                        .toList(),
                2 * scale * HEAT_DRAWS,
                stream + 1,
                new Stint.Limit(FINAL_ITERATIONS / scale / scale, (1 - HEAT_WORK) * work / FINALISTS));
        return new Stint(
                finals.stream().flatMap(stint -> stint.shapes().stream()).toList(),
                finals.stream().mapToDouble(Stint::precision).max().orElse(0),
                Stream.concat(heat.stream(), finals.stream())
                        .mapToDouble(Stint::work)
                        .sum());
    }

    /** With the best first. */
    List<Stint> race(List<Shape> entrants, int count, int stream, Stint.Limit limit) {
        List<Candidate> fixed = Draws.forSearch(problem, count, stream).candidates(others);
        Draws draws = Draws.forSearch(problem.onOneThread(), count, stream);
        Stint[] stints = new Stint[entrants.size()];
        IntConsumer train = i -> stints[i] = Stint.run(draws, List.of(entrants.get(i)), fixed, shares, reserved, limit);
        int threads = problem.solver().backend().threads();
        if (problem.sharesLaunches()) {
            Rendezvous.forEach(stints.length, threads, train);
        } else {
            Workers.forEach(stints.length, threads, train);
        }
        return Arrays.stream(stints)
                .sorted(Comparator.comparingDouble(stint -> -stint.precision()))
                .toList();
    }
}
