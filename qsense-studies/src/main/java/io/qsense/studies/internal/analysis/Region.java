package io.qsense.studies.internal.analysis;

import io.qsense.model.Range;
import io.qsense.studies.internal.plot.Ink;
import java.util.Locale;

/** Where a value of θ stands beside the trained range. */
enum Region {
    INSIDE(Ink.INSIDE),
    BELOW(Ink.BELOW),
    ABOVE(Ink.ABOVE);

    private final Ink ink;

    Region(Ink ink) {
        this.ink = ink;
    }

    Ink ink() {
        return ink;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** An end of the trained range belongs to both of its regions, so that their curves join. */
    boolean touches(Range trained, double value) {
        return switch (this) {
            case INSIDE -> trained.contains(value);
            case BELOW -> value <= trained.low();
            case ABOVE -> value >= trained.high();
        };
    }

    Range within(Range tested, Range trained) {
        return switch (this) {
            case INSIDE -> trained;
            case BELOW -> new Range(tested.low(), trained.low());
            case ABOVE -> new Range(trained.high(), tested.high());
        };
    }
}
