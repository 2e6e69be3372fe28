package io.qsense.design;

import io.qsense.estimation.Progress;

/** Follows a design. It cannot change the result. {@link #report} is called often, and from any thread. */
public interface DesignListener extends Progress {
    @Override
    default void report(String stage, double share) {}

    /** Says in a few words what has been reached, or what comes next. */
    default void milestone(String words) {}

    /** Called after each round of training. */
    default void reached(Checkpoint checkpoint) {}
}
