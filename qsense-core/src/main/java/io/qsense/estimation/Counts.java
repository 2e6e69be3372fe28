package io.qsense.estimation;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;

/** How often a readout reported + and −. */
public record Counts(Readout readout, long plus, long minus) {
    /** Fewer shots than this are drawn one by one. */
    private static final int FEW_SHOTS = 32;

    public Counts {
        if (plus < 0 || minus < 0 || plus > Limits.SHOTS - minus) {
            throw new InvalidInputException(Text.format(
                    "the counts are %s and %s; each must be 0 or more, and their sum at most %s",
                    plus, minus, (double) Limits.SHOTS));
        }
    }

    /** Draws the outcomes of {@code shots} measurements of a state. */
    public static Counts simulate(Readout readout, Vector3 bloch, long shots, RandomGenerator random) {
        RandomDataGenerator draws = RandomDataGenerator.of(random);
        double chance = (1 + readout.signal(bloch)) / 2;
        long plus = 0;
        long left = shots;
        // The median of n uniform numbers has a beta distribution, and settles half of the shots at once.
        while (left > FEW_SHOTS) {
            long rank = left / 2 + 1;
            double median = draws.nextBeta((double) rank, (double) (left + 1 - rank));
            if (median < chance) {
                plus += rank;
                left -= rank;
                chance = (chance - median) / (1 - median);
            } else {
                left = rank - 1;
                chance /= median;
            }
        }
        for (; left > 0; left--) {
            plus += random.nextDouble() < chance ? 1 : 0;
        }
        return new Counts(readout, plus, shots - plus);
    }

    public long shots() {
        return plus + minus;
    }

    /** The mean outcome. */
    public double signal() {
        return (double) (plus - minus) / shots();
    }
}
