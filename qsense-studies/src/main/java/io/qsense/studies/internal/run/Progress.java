package io.qsense.studies.internal.run;

/** Hears how a run is getting on. */
public interface Progress {
    /** A stage begins. */
    void stage(String study, String stage);

    /** The stage has done so many of its steps. */
    void step(int done, int total);

    void note(String message);
}
