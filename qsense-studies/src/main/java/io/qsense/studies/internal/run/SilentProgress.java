package io.qsense.studies.internal.run;

/** Tells nobody. */
public final class SilentProgress implements Progress {
    @Override
    public void stage(String study, String stage) {}

    @Override
    public void step(int done, int total, long workDone, long workLeft) {}

    @Override
    public void note(String message) {}
}
