package io.qsense.design.internal;

import io.qsense.estimation.internal.likelihood.Bhattacharyya;
import io.qsense.model.Experiment;
import io.qsense.model.Sequence;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves shots to experiments that tell confused solutions apart.
 */
final class Repair {
    private static final int MOST_CONFUSIONS = 16;
    private static final int MOST_ADDITIONS = 3;
    private static final double[] SHARES = {0.005, 0.01, 0.02, 0.04, 0.08, 0.16, 0.32};

    /** The confusions are a sample, and a rival can shift to meet the new counts. So only this share of B is counted on. */
    private static final double CAUTION = 0.2;

    /** One candidate with a share of the budget, and what is then left of each confusion's loss. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Addition(Candidate candidate, double share, double[] losses, double squaredError) {}

    private Repair() {}

    /** Nothing if no experiment is worth its shots. */
    static Optional<Mix> of(Mix plan, List<Confusion> all, int truths) {
        Problem problem = plan.draws.problem;
        List<Confusion> confusions = all.stream()
                .sorted(Comparator.comparingDouble(each -> -each.loss()))
                .limit(MOST_CONFUSIONS)
                .toList();
        Draws pairs = Draws.at(
                problem,
                confusions.stream()
                        .flatMap(each -> Stream.of(each.one(), each.other()))
                        .toList());
        double[] losses =
                confusions.stream().mapToDouble(each -> each.loss() / truths).toArray();
        List<Candidate> candidates = candidates(plan, pairs);
        int most = problem.design().maxExperiments().orElse(Integer.MAX_VALUE);
        Mix mix = plan.size() < most || most == 1
                ? plan
                : roomFor(plan, Arrays.stream(losses).sum());
        Optional<Mix> repaired = Optional.empty();
        for (int added = 0; added < MOST_ADDITIONS; added++) {
            Mix before = mix;
            double[] left = losses;
            Optional<Addition> best = candidates.stream()
                    .filter(each -> before.size() < most || before.experiments().contains(each.experiment()))
                    .flatMap(each -> additions(before, each, left))
                    .filter(each -> each.squaredError()
                            < before.variance() + Arrays.stream(left).sum())
                    .min(Comparator.comparingDouble(Addition::squaredError));
            if (best.isEmpty()) {
                break;
            }
            mix = mix.giving(best.get().candidate().experiment(), best.get().share());
            losses = best.get().losses();
            repaired = Optional.of(mix);
        }
        return repaired;
    }

    /** Gives up an experiment, if that costs less than the confusions do. */
    private static Mix roomFor(Mix plan, double loss) {
        Mix smaller = Shares.thinned(plan, plan.size() - 1, 0);
        return smaller.variance() < plan.variance() + loss ? smaller : plan;
    }

    /** The plan's own experiments and the catalogue's. Beside shaped pulses, these keep the ramp and the bandwidth too. */
    private static List<Candidate> candidates(Mix plan, Draws pairs) {
        Problem problem = pairs.problem;
        List<List<List<Experiment>>> ladders = new Catalogue(problem).ladders();
        if (problem.limitsEdges() && plan.isShaped()) {
            Starts starts = new Starts(problem, Streams.random(problem.design().seed(), Streams.REHEARSAL));
            // The longest of each rung, since every pulse needs a run of its own.
            ladders = ladders.stream()
                    .map(ladder -> ladder.stream()
                            .map(rung -> rung.get(rung.size() - 1))
                            .map(last -> {
                                Sequence sequence = problem.keepsEdges(last)
                                        ? last.sequence()
                                        : starts.from(last).experiment(problem).sequence();
                                return problem.bases().stream()
                                        .map(basis -> new Experiment(sequence, last.initial(), basis))
                                        .toList();
                            })
                            .toList())
                    .toList();
        }
        return Stream.concat(pairs.candidates(plan.experiments()).stream(), pairs.affordable(ladders).stream())
                .filter(each -> each.unsolved().isEmpty())
                .toList();
    }

    private static Stream<Addition> additions(Mix mix, Candidate candidate, double[] losses) {
        double shots = mix.draws.problem.shots(candidate.experiment().sequence().duration());
        double[] distances = IntStream.range(0, losses.length)
                .mapToDouble(pair -> Bhattacharyya.distance(
                        candidate.chances().get(2 * pair), candidate.chances().get(2 * pair + 1)))
                .toArray();
        double variance = mix.variance();
        return Arrays.stream(SHARES).mapToObj(share -> {
            double[] left = IntStream.range(0, losses.length)
                    .mapToDouble(pair -> losses[pair] * StrictMath.exp(-CAUTION * share * shots * distances[pair]))
                    .toArray();
            return new Addition(
                    candidate,
                    share,
                    left,
                    variance / (1 - share) + Arrays.stream(left).sum());
        });
    }
}
