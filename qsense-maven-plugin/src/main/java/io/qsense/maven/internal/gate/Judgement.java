package io.qsense.maven.internal.gate;

import java.util.Locale;

/**
 * How one benchmark compares with its baseline.
 *
 * @param detail the figures behind the outcome
 * @param seconds how long it took to measure
 */
public record Judgement(String benchmark, Outcome outcome, String detail, double seconds) {
    /** From worst to best. */
    public enum Outcome {
        SLOWER,
        MEASURED_NOTHING,
        /** Far over the ratio, but not shown to be. */
        LIKELY_SLOWER,
        TOO_NOISY,
        NO_BASELINE,
        /** In the baseline alone: a narrower selection, or a benchmark that was renamed or removed. */
        NOT_RUN,
        UNCHANGED,
        FASTER;

        public String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }

        /** Whether it says how the time compares. */
        public boolean isDecided() {
            return this == SLOWER || this == UNCHANGED || this == FASTER;
        }
    }

    public String describe() {
        return outcome.words() + ": " + benchmark + ": " + detail;
    }
}
