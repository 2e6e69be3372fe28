package io.qsense.studies.internal.study;

import io.qsense.internal.support.Text;

/**
 * The unit in which a study gives a parameter, so that results can be shown in it too.
 *
 * @param name empty for a pure number, and in a dimensionless study
 * @param size one of this unit, in the study's own units
 */
public record WrittenUnit(Units.Dimension dimension, String name, double size) {
    /** A value in the study's own units, in this unit. */
    public double of(double value) {
        return value / size;
    }

    public String show(double value) {
        return (Text.number(of(value)) + " " + name).strip();
    }

    /** An axis label with this unit. */
    public String label(String symbol) {
        return name.isEmpty() ? symbol : symbol + " (" + name + ")";
    }
}
