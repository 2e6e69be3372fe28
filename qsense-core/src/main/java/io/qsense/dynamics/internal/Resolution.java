package io.qsense.dynamics.internal;

/**
 * How finely the dynamics are solved. Each level halves the leading order's step, or deepens the hierarchy.
 *
 * @param confirming adds an order to every Taylor step, so that two runs that are compared never share a step error
 */
public record Resolution(int level, boolean confirming) {
    public static Resolution of(int level) {
        return new Resolution(level, false);
    }

    /** The resolution against which this one is checked. */
    Resolution confirmation() {
        return new Resolution(level + 1, true);
    }

    /** 2, 4, 6, 8, 10, 12, 15, 18, 22, 27, … */
    int depth() {
        int depth = 2;
        for (int i = 0; i < level; i++) {
            depth += Math.max(2, depth / 4);
        }
        return depth;
    }
}
