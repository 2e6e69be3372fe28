package io.qsense.estimation.internal.sampling;

import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;

/** Exact binomial draws in time logarithmic in the number of shots (Knuth, Seminumerical Algorithms, 3.4.1 F). */
public final class Binomial {
    /** Fewer shots than this are drawn one by one. */
    private static final int FEW_SHOTS = 32;

    private Binomial() {}

    public static long draw(long shots, double probability, RandomGenerator random) {
        RandomDataGenerator draws = RandomDataGenerator.of(random);
        double chance = probability;
        long hits = 0;
        long left = shots;
        // The median of n uniform numbers has a beta distribution, and settles half of the shots at once.
        while (left > FEW_SHOTS) {
            long rank = left / 2 + 1;
            double median = draws.nextBeta((double) rank, (double) (left + 1 - rank));
            if (median < chance) {
                hits += rank;
                left -= rank;
                chance = (chance - median) / (1 - median);
            } else {
                left = rank - 1;
                chance /= median;
            }
        }
        for (; left > 0; left--) {
            hits += random.nextDouble() < chance ? 1 : 0;
        }
        return hits;
    }
}
