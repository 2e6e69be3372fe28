package io.qsense.design.internal;

import java.util.SplittableRandom;
import org.hipparchus.random.Well19937c;

/** The streams of random numbers, kept apart so that no plan is judged on what it was trained on. */
final class Streams {
    static final int SCREENING = 0;
    static final int SELECTION = 1;
    static final int FORECAST = 2;
    static final int POSTERIOR = 3;

    /** The first of several: one for each time that a plan is played. */
    static final int REHEARSAL = 100;

    /** The first of several: a few for each round of training. */
    static final int TRAINING = 1000;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private Streams() {}

    /** Whether a stream's draws judge a plan, and so must not have shaped it. */
    static boolean judges(int stream) {
        return stream == FORECAST || (stream >= REHEARSAL && stream < TRAINING);
    }

    static Well19937c random(long seed, int stream) {
        // Neighbouring seeds start this generator on similar numbers, so they are mixed first.
        return new Well19937c(
                new SplittableRandom(seed * GOLDEN_RATIO + stream).ints(624).toArray());
    }
}
