package io.qsense.studies.internal.run;

/** Hears how a run is getting on. */
public interface Progress {
    /** A stage begins. */
    void stage(String study, String stage);

    /** The stage has done so many of its steps. Steps differ in cost, so the work is counted apart, in any one unit. */
    void step(int done, int total, long workDone, long workLeft);

    void note(String message);
}
