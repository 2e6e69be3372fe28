package io.qsense.estimation;

/** Hears how a fit or a design is getting on. It cannot change the result. */
@FunctionalInterface
public interface Progress {
    /** {@code share} is a rough guess at the part of the whole job that is done, from 0 to 1. */
    void report(String stage, double share);

    /** For a part of the job, which runs from one share to another. */
    default Progress between(double from, double to) {
        return (stage, share) -> report(stage, from + share * (to - from));
    }
}
