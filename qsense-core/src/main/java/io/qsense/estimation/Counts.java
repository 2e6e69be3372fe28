package io.qsense.estimation;

import io.qsense.estimation.internal.sampling.Binomial;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import org.hipparchus.random.RandomGenerator;

/** How often a readout reported + and −. */
public record Counts(Readout readout, long plus, long minus) {
    public Counts {
        if (plus < 0 || minus < 0 || plus > Limits.SHOTS - minus) {
            throw new InvalidInputException(Text.format(
                    "the counts are %s and %s; each must be 0 or more, and their sum at most %s",
                    plus, minus, (double) Limits.SHOTS));
        }
    }

    /** Draws the outcomes of {@code shots} measurements of a state. */
    public static Counts simulate(Readout readout, Vector3 bloch, long shots, RandomGenerator random) {
        long plus = Binomial.draw(shots, (1 + readout.signal(bloch)) / 2, random);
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
