package io.qsense.dynamics.internal.machine;

/** A place where machines run. */
public interface Engine {
    /** How results name this place. */
    String name();

    /** The members that one machine of {@code slots} slots takes out of a batch. */
    int lanes(int members, int slots);

    /** The memory that a batch may hold between two passes. */
    long residentBytes();

    default boolean usesTheHeap() {
        return true;
    }

    /** How many threads may drive machines at once. */
    int threads();

    /** Only the first {@code members} lanes need be computed. */
    Machine open(ProgramSet programs, int lanes, int members, int slots);
}
