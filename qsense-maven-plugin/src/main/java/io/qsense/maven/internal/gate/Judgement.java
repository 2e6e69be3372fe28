package io.qsense.maven.internal.gate;

import java.util.Locale;

/**
 * How one benchmark compares with its baseline.
 *
 * @param detail the figures behind the outcome
 */
public record Judgement(String benchmark, Outcome outcome, String detail) {
    /** From worst to best. */
    public enum Outcome {
        SLOWER,
        MEASURED_NOTHING,
        TOO_NOISY,
        NO_BASELINE,
        UNCHANGED,
        FASTER;

        public String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }

        /** A strict gate also fails where it could not judge. */
        public boolean fails(boolean strict) {
            return compareTo(strict ? NO_BASELINE : MEASURED_NOTHING) <= 0;
        }
    }

    public String describe() {
        return outcome.words() + ": " + benchmark + ": " + detail;
    }
}
