package io.qsense.studies.internal.files;

import java.util.Locale;

/** The two results of measuring a qubit along an axis. */
public enum Outcome {
    PLUS,
    MINUS;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Outcome other() {
        return this == PLUS ? MINUS : PLUS;
    }
}
