package io.qsense.studies.internal.plot;

import java.awt.Color;

/** The colours of arXiv:2604.16784, by what they stand for. */
public enum Ink {
    INSIDE(0x1A9641),
    ABOVE(0xE326C4),
    BELOW(0x6A2CA0),
    FREE(0xF28E1C),
    MIDPOINT(0xD7191C),
    COMPARISON(0x8C510A),
    RANGE(0x2C7BB6),
    PLAIN(0x202020);

    private final int rgb;

    Ink(int rgb) {
        this.rgb = rgb;
    }

    public Color color() {
        return new Color(rgb);
    }
}
