package io.qsense.design.internal;

import io.qsense.model.Experiment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The best shares of the budget among candidates, which is a convex problem. The multiplicative algorithm of Silvey,
 * Titterington and Torsney, Commun. Stat. A 7, 1379 (1978), runs on a few candidates at a time. Those that break the
 * equivalence theorem of Kiefer, Ann. Statist. 2, 849 (1974), then join them.
 */
final class Shares {
    /** No candidate may be worth more than the mix by this share, which also bounds the distance from the optimum. */
    private static final double GAP = 1e-4;

    private static final int MOST_ROUNDS = 40;
    private static final int NEWCOMERS = 6;
    private static final int STEPS_IN_A_ROUND = 40;
    private static final int STEPS_AFTER_A_REMOVAL = 15;
    private static final int STEPS_AT_THE_END = 300;
    private static final double NEGLIGIBLE_SHARE = 2e-4;

    /** Of the candidates that look cheapest to remove, so many are tried with the shares balanced again. */
    private static final int REMOVALS_TRIED = 3;

    private Shares() {}

    static Mix best(Draws draws, List<Candidate> candidates) {
        Mix everything = balanced(Mix.even(draws, candidates), STEPS_AFTER_A_REMOVAL);
        Set<Integer> leaders = IntStream.range(0, everything.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -everything.share(i)))
                .limit(4L * NEWCOMERS)
                .collect(Collectors.toSet());
        return improved(everything.keeping(leaders::contains), candidates);
    }

    /** The best shares among the mix's own candidates and these. */
    static Mix improved(Mix start, List<Candidate> others) {
        List<Candidate> all = Stream.concat(start.candidates.stream(), others.stream())
                .distinct()
                .toList();
        Mix mix = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            mix = withoutNegligible(balanced(mix, STEPS_IN_A_ROUND));
            double[] sensitivity = mix.covariance().sensitivity();
            double bar = (1 + GAP) * meanWorth(mix, worths(mix.candidates, sensitivity));
            double[] worths = worths(all, sensitivity);
            Set<Experiment> present = new HashSet<>(mix.experiments());
            List<Candidate> newcomers = IntStream.range(0, worths.length)
                    .filter(i -> worths[i] > bar)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -worths[i]))
                    .map(all::get)
                    .filter(each -> present.add(each.experiment()))
                    .limit(NEWCOMERS)
                    .toList();
            if (newcomers.isEmpty()) {
                break;
            }
            mix = mix.joinedBy(newcomers, 0.3 / (round + 2));
        }
        return balanced(mix, STEPS_IN_A_ROUND);
    }

    /**
     * Removes experiments one by one: down to {@code most}, and then for as long as the variance stays within the
     * {@code allowance}, a share of the variance of the whole mix.
     */
    static Mix thinned(Mix whole, int most, double allowance) {
        double limit = (1 + allowance) * whole.variance();
        Mix mix = whole;
        while (mix.size() > 1) {
            Mix larger = mix;
            Mix smaller = IntStream.range(0, mix.size())
                    .mapToObj(removed -> balanced(larger.keeping(i -> i != removed), 2))
                    .sorted(Comparator.comparingDouble(Mix::variance))
                    .limit(REMOVALS_TRIED)
                    .map(each -> balanced(each, STEPS_AFTER_A_REMOVAL))
                    .min(Comparator.comparingDouble(Mix::variance))
                    .orElseThrow();
            if (mix.size() <= most && !(smaller.variance() <= limit)) {
                break;
            }
            mix = smaller;
        }
        return balanced(mix, STEPS_AT_THE_END);
    }

    /** The exponent ½ makes every step go downhill: Yu, Ann. Statist. 38, 1593 (2010). */
    static Mix balanced(Mix start, int steps) {
        Mix mix = start;
        for (int step = 0; step < steps; step++) {
            double[] worths = worths(mix.candidates, mix.covariance().sensitivity());
            double mean = meanWorth(mix, worths);
            if (!(mean > 0 && Double.isFinite(mean))) {
                break;
            }
            double[] weights = mix.shares();
            Arrays.setAll(weights, i -> Math.max(Double.MIN_NORMAL, weights[i] * Math.sqrt(worths[i] / mean)));
            mix = new Mix(mix.draws, mix.candidates, weights);
        }
        return mix;
    }

    /** A tiny share that the mix cannot do without is worth as much as the others, so it stays. */
    private static Mix withoutNegligible(Mix mix) {
        double[] worths = worths(mix.candidates, mix.covariance().sensitivity());
        double mean = meanWorth(mix, worths);
        return mix.keeping(i -> mix.share(i) > NEGLIGIBLE_SHARE || worths[i] >= 0.99 * mean);
    }

    private static double[] worths(List<Candidate> candidates, double[] sensitivity) {
        return candidates.stream()
                .mapToDouble(each -> Covariance.worth(sensitivity, each.information()))
                .toArray();
    }

    private static double meanWorth(Mix mix, double[] worths) {
        return IntStream.range(0, worths.length)
                .mapToDouble(i -> mix.share(i) * worths[i])
                .sum();
    }
}
