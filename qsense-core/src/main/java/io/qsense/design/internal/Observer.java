package io.qsense.design.internal;

/** Follows a search. It cannot change the result. */
public interface Observer {
    Observer SILENT = new Observer() {};

    /** Says in a few words what has been reached, or what comes next. */
    default void stage(String words) {}

    /** Called after each round of training, with what a later search needs to go on from there. */
    default void reached(SearchState state) {}
}
