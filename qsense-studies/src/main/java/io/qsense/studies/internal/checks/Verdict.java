package io.qsense.studies.internal.checks;

import io.qsense.internal.support.Text;
import java.util.Locale;

/** A check beside the value that it met. A metric that was not measured is NaN, and fails. */
public record Verdict(Check check, double value) {
    /** A deviation's value is quoted to about three digits. */
    private static final double STALE = 0.01;

    /** How a check came out. */
    public enum Status {
        FAILED,
        /** It misses as declared. A regression check on the same metric holds it in place. */
        DEVIATION,
        PASSED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Status status() {
        if (Double.isFinite(value) && check.min() <= value && value <= check.max()) {
            return Status.PASSED;
        }
        return check.deviation().isPresent() && Double.isFinite(value) ? Status.DEVIATION : Status.FAILED;
    }

    /** Name, value, bound and direction. */
    public String message() {
        String name = check.metric().key();
        if (!Double.isFinite(value)) {
            return Text.format("%s is %s, not a measured number; it must be %s", name, value, check.describeBound());
        }
        String stated = name + " is " + Check.shown(value);
        if (check.awaitsValue()) {
            return stated + ", and its regression check has no value yet; run `qsense refresh` to record this one";
        }
        if (status() == Status.PASSED) {
            return stated + " and must be " + check.describeBound()
                    + (check.deviation().isPresent() ? "; it now holds, so remove its deviation" : "");
        }
        return miss(stated)
                + check.deviation()
                        .filter(declared -> Math.abs(declared.measured() - value) > STALE * Math.abs(value))
                        .map(declared ->
                                "; its deviation declares " + Check.shown(declared.measured()) + ", so update that")
                        .orElse("");
    }

    private String miss(String stated) {
        return value < check.min()
                ? Text.format(
                        "%s, below the minimum %s by %s",
                        stated, Check.shown(check.min()), Text.number(check.min() - value, 2))
                : Text.format(
                        "%s, above the maximum %s by %s",
                        stated, Check.shown(check.max()), Text.number(value - check.max(), 2));
    }
}
