package io.qsense.dynamics.internal.tornado;

/** Learns from the time of each launch how long the next may be. */
final class Pace {
    /** Display watchdogs strike after about two seconds. */
    private static final double LAUNCH_NANOS = 2e8;

    // The terms that each of so many lanes can run in time. Before the speed is known, they are few.
    private double work = 2e4;
    private double lanes = 1 << 10;

    /** The terms that one lane may run. More lanes may take longer in proportion, but fewer need not be faster. */
    double allowed(int launchedLanes) {
        return work * Math.min(1, lanes / launchedLanes);
    }

    /**
     * After a launch that ran all it was allowed.
     *
     * @param longest the most terms that a lane ran
     * @param total those of all lanes
     */
    void learn(double longest, double total, long nanos) {
        // A launch that included compilation says little, so no single one may move the limit far.
        work = Math.clamp(longest * LAUNCH_NANOS / (double) nanos, longest / 2, 4 * longest);
        lanes = total / longest;
    }
}
