package io.qsense.control.internal;

/**
 * When a search confirms its starts' resolution and drops the worse half: successive halving, Jamieson and Talwalkar,
 * AISTATS 2016. The rounds do not depend on the iteration limit, so a longer run extends a shorter one.
 */
final class Halving {
    static final int FINALISTS = 2;

    private static final int FIRST_MILESTONE = 12;
    private static final int FIRST_CULL = 24;

    private Halving() {}

    static boolean isMilestone(int round) {
        return round % FIRST_MILESTONE == 0 && Integer.bitCount(round / FIRST_MILESTONE) == 1;
    }

    static boolean culls(int round) {
        return round >= FIRST_CULL && isMilestone(round);
    }

    static int survivors(int contenders) {
        return Math.min(contenders, Math.max(FINALISTS, contenders / 2));
    }

    /** The iterations, summed over starts, between a round and the limit, if no start stops by itself. */
    static long iterationsLeft(int round, int limit, int contenders, int running) {
        long left = 0;
        int from = round;
        int kept = contenders;
        for (int cull = FIRST_CULL; from < limit; cull *= 2) {
            if (cull > from) {
                left += (long) Math.min(kept, running) * (Math.min(cull, limit) - from);
                kept = survivors(kept);
                from = cull;
            }
        }
        return left;
    }
}
