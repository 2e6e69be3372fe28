package io.qsense.design.internal;

import io.qsense.design.Budget;
import io.qsense.design.ExperimentPlan;
import io.qsense.internal.support.Limits;
import io.qsense.model.Experiment;
import io.qsense.model.Sequence;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** Candidates with their shares of the budget, which add up to 1. */
final class Mix {
    final Draws draws;
    final List<Candidate> candidates;
    private final double[] shares;
    private final Covariance covariance;

    /** @param weights in proportion to the shares */
    Mix(Draws draws, List<Candidate> candidates, double[] weights) {
        this.draws = draws;
        this.candidates = List.copyOf(candidates);
        shares = MathArrays.normalizeArray(weights, 1);
        covariance = new Covariance(draws, information(), shares);
    }

    static Mix even(Draws draws, List<Candidate> candidates) {
        return new Mix(
                draws, candidates, candidates.stream().mapToDouble(each -> 1).toArray());
    }

    int size() {
        return shares.length;
    }

    double share(int index) {
        return shares[index];
    }

    double[] shares() {
        return shares.clone();
    }

    List<Experiment> experiments() {
        return candidates.stream().map(Candidate::experiment).toList();
    }

    List<double[]> information() {
        return candidates.stream().map(Candidate::information).toList();
    }

    Covariance covariance() {
        return covariance;
    }

    double variance() {
        return covariance.mean();
    }

    /** The candidates at the indices that pass, with the others' shares spread over them. */
    Mix keeping(IntPredicate kept) {
        int[] indices = IntStream.range(0, size()).filter(kept).toArray();
        return new Mix(
                draws,
                Arrays.stream(indices).mapToObj(candidates::get).toList(),
                Arrays.stream(indices).mapToDouble(this::share).toArray());
    }

    /** With newcomers that get this share together. */
    Mix joinedBy(List<Candidate> newcomers, double share) {
        return new Mix(
                draws,
                Stream.concat(candidates.stream(), newcomers.stream()).toList(),
                DoubleStream.concat(
                                Arrays.stream(shares).map(each -> each * (1 - share)),
                                newcomers.stream().mapToDouble(each -> share / newcomers.size()))
                        .toArray());
    }

    /** Takes a share from all, and gives it to one experiment, which may be new. */
    Mix giving(Experiment experiment, double share) {
        int index = experiments().indexOf(experiment);
        if (index < 0) {
            return joinedBy(draws.candidates(List.of(experiment)), share);
        }
        double[] weights = MathArrays.scale(1 - share, shares);
        weights[index] += share;
        return new Mix(draws, candidates, weights);
    }

    boolean isShaped() {
        return experiments().stream().anyMatch(each -> each.sequence().kind() == Sequence.Kind.SHAPED);
    }

    /** The same experiments and shares at other draws. */
    Mix at(Draws others) {
        return new Mix(others, others.candidates(experiments()), shares);
    }

    /** Whole shots that stay within the budget, by largest remainders. Every experiment keeps at least one. */
    ExperimentPlan plan() {
        Budget budget = draws.problem.design().budget();
        double[] costs = experiments().stream()
                .mapToDouble(each -> budget.cost(each.sequence().duration()))
                .toArray();
        double spare = budget.total() - Arrays.stream(costs).sum();
        double[] ideal = IntStream.range(0, size())
                .mapToDouble(i -> 1 + shares[i] * spare / costs[i])
                .toArray();
        long[] shots = Arrays.stream(ideal)
                .mapToLong(each -> (long) Math.min(each, (double) Limits.SHOTS))
                .toArray();
        double left = budget.total()
                - IntStream.range(0, size())
                        .mapToDouble(i -> shots[i] * costs[i])
                        .sum();
        for (int i : IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -(ideal[i] % 1)))
                .toList()) {
            if (costs[i] <= left) {
                shots[i]++;
                left -= costs[i];
            }
        }
        return new ExperimentPlan(IntStream.range(0, size())
                .mapToObj(i -> new ExperimentPlan.Row(candidates.get(i).experiment(), shots[i]))
                .toList());
    }
}
