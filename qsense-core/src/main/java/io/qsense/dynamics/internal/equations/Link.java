package io.qsense.dynamics.internal.equations;

/**
 * How one auxiliary density operator (ADO) feeds the rate of another. An ADO is named by its quanta n in each real mode,
 * and is scaled by 1/sqrt(n!), so links are bosonic ladder operators.
 */
record Link(Kind kind, int mode, int other) {
    static final Link SELF = new Link(Kind.SELF, 0, 0);

    enum Kind {
        SELF,
        /** Itself, times its quanta in the modes from {@code mode} to {@code other}. */
        NUMBER,
        /** From the ADO with one quantum fewer in {@code mode}. */
        FROM_BELOW,
        FROM_ABOVE,
        /** From the ADO in which one quantum of {@code mode} stands in {@code other}. */
        ACROSS
    }

    /** The factor on the rate of the ADO {@code quanta}; 0 where nothing feeds it. */
    double factor(int[] quanta) {
        return switch (kind) {
            case SELF -> 1;
            case NUMBER -> quanta[mode] + (other == mode ? 0 : quanta[other]);
            case FROM_BELOW -> Math.sqrt(quanta[mode]);
            case FROM_ABOVE -> Math.sqrt(quanta[mode] + 1);
            case ACROSS -> Math.sqrt(quanta[mode] * (quanta[other] + 1.0));
        };
    }

    int[] source(int[] quanta) {
        int[] source = quanta.clone();
        switch (kind) {
            case FROM_BELOW -> source[mode]--;
            case FROM_ABOVE -> source[mode]++;
            case ACROSS -> {
                source[mode]--;
                source[other]++;
            }
            default -> {}
        }
        return source;
    }
}
