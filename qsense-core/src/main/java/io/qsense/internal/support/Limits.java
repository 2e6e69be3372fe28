package io.qsense.internal.support;

/** Sizes past which input is refused. Each is far above real use; docs/study-format.md lists them. */
public final class Limits {
    public static final int MEMBERS = 1_000_000;
    public static final int SEGMENTS = 1_000_000;
    public static final int CONTROLS = 32;
    public static final int LEVELS = 8;
    public static final int PARAMETERS = 32;
    public static final int PI_PULSES = 100_000;
    public static final int EXPERIMENTS = 100_000;
    public static final int ITERATIONS = 1_000_000;
    public static final int STARTS = 256;
    public static final int RANDOM_TESTS = 10_000;
    public static final int JSON_NESTING = 32;
    public static final long STUDY_BYTES = 4L << 20;
    public static final long DATA_BYTES = 128L << 20;
    public static final long SHOTS = 1_000_000_000_000L;

    private Limits() {}
}
