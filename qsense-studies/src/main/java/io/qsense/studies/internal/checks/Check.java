package io.qsense.studies.internal.checks;

import io.qsense.internal.support.Text;
import io.qsense.studies.internal.files.JsonValue;
import java.util.Locale;
import java.util.Optional;

/**
 * A declared bound on a metric. An open side is infinite, and both are NaN while a regression check has no value.
 *
 * @param source where the bound comes from, such as a figure of a paper
 * @param reason why the tolerance is what it is
 * @param deviation why this claim is known not to reproduce
 * @param entry the check as it stands in the study file
 */
public record Check(
        MetricKey metric,
        Kind kind,
        double min,
        double max,
        String claim,
        String source,
        String reason,
        Optional<Deviation> deviation,
        JsonValue entry) {
    /** Whose bound it is. */
    public enum Kind {
        /** What a publication says. Nothing rewrites it. */
        PAPER,
        /** What the study's author needs. Nothing rewrites it. */
        REQUIREMENT,
        /** What an earlier run gave. A refresh rewrites it. */
        REGRESSION;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A known miss, with the value that was measured when it was declared. */
    public record Deviation(double measured, String reason) {}

    /** Such a check holds for no value, until a refresh fills it. */
    public boolean awaitsValue() {
        return Double.isNaN(min);
    }

    public String describeBound() {
        if (awaitsValue()) {
            return "near a value that `qsense refresh` has yet to record";
        }
        if (Double.isInfinite(min) || Double.isInfinite(max)) {
            return Double.isInfinite(max) ? "at least " + shown(min) : "at most " + shown(max);
        }
        return min == max ? "exactly " + shown(min) : shown(min) + " to " + shown(max);
    }

    static String shown(double value) {
        return Text.number(value, 7);
    }
}
