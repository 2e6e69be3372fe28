package io.qsense.control.internal;

/** Envelopes between 0 and 1. */
public final class Windows {
    private Windows() {}

    /** The Blackman window over the whole duration. */
    static double blackman(double time, double duration) {
        return flatTop(time, duration, duration / 2);
    }

    /** A ramp's factor on a segment, taken at its outer edge so that the first and the last are exactly zero. */
    static double ramp(int segment, int segments, double duration, double rise) {
        return flatTop(Math.min(segment, segments - 1 - segment) * (duration / segments), duration, rise);
    }

    /** 1, but for half a Blackman window of length {@code rise} at each end. */
    public static double flatTop(double time, double duration, double rise) {
        double fromEnd = Math.min(time, duration - time);
        if (fromEnd >= rise) {
            return 1;
        }
        double angle = Math.PI * fromEnd / rise;
        return fromEnd <= 0
                ? 0
                : Math.max(0, Math.min(1, 0.42 - 0.5 * StrictMath.cos(angle) + 0.08 * StrictMath.cos(2 * angle)));
    }
}
