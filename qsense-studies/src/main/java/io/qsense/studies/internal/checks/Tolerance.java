package io.qsense.studies.internal.checks;

import io.qsense.studies.internal.files.JsonValue;
import java.util.Optional;

/** How far a metric may lie from a check's expected value. The two parts add. */
public record Tolerance(double absolute, double relative) {
    /** What a refresh gives a regression check that states none. */
    public static final Tolerance DEFAULT = new Tolerance(0, 1e-4);

    /** Nothing if the check states neither part. */
    public static Optional<Tolerance> of(JsonValue check) {
        return check.find("absolute")
                .or(() -> check.find("relative"))
                .map(stated -> new Tolerance(part(check, "absolute"), part(check, "relative")));
    }

    public double around(double expected) {
        return absolute + relative * Math.abs(expected);
    }

    private static double part(JsonValue check, String key) {
        double part = check.find(key).map(JsonValue::number).orElse(0.0);
        if (part < 0) {
            throw check.get(key).error("a tolerance must not be negative; remove the sign");
        }
        return part;
    }
}
