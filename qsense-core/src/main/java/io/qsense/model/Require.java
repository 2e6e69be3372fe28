package io.qsense.model;

import io.qsense.internal.support.Text;

/** The argument checks that the model's values share. */
final class Require {
    private Require() {}

    static void that(boolean holds, String message, Object... values) {
        if (!holds) {
            throw new InvalidInputException(Text.format(message, values));
        }
    }

    static void finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(Text.format("%s is %s; give a finite number", name, value));
        }
    }

    static void positive(String name, double value) {
        finite(name, value);
        if (value <= 0) {
            throw new InvalidInputException(Text.format("%s is %s; it must be above 0", name, value));
        }
    }

    static void notNegative(String name, double value) {
        finite(name, value);
        if (value < 0) {
            throw new InvalidInputException(Text.format("%s is %s; it must be 0 or more", name, value));
        }
    }
}
