package io.qsense.studies.internal.plot;

import java.awt.Color;

/**
 * One set of points of a figure.
 *
 * @param column its name in the figure's data
 * @param legend its name in the legend, or empty
 */
@SuppressWarnings("ArrayRecordComponent")
public record Series(
        String column, String legend, double[] x, double[] y, Color color, Style style, boolean onRightAxis) {
    /** How the points are drawn. */
    public enum Style {
        SOLID,
        DASHED,
        DOTTED,
        DASH_DOT,
        /** A faint line among many. */
        THIN,
        DOTS,
        CIRCLE,
        PLUS,
        CROSS,
        /** The strokes of error bars. */
        BARS,
        /** Squares that tile a map. */
        TILES,
        /** The inside of the polygon. */
        FILL
    }

    Series at(double[] otherX, double[] otherY) {
        return new Series(column, legend, otherX, otherY, color, style, onRightAxis);
    }
}
