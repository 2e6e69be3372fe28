package io.qsense.dynamics.internal.equations;

import java.util.Comparator;
import java.util.List;

/** A real quantity in an equation of motion. */
record Symbol(Kind kind, int index) implements Comparable<Symbol> {
    enum Kind {
        /** A component of Ō, which Krotov's method holds fixed during a sweep. */
        MEMORY,
        /** A component of a density operator. The equations are linear in these. */
        STATE,
        /** α0, γ or Ω of a member. */
        PARAMETER,
        CONTROL
    }

    static final Symbol VARIANCE = new Symbol(Kind.PARAMETER, 0);
    static final Symbol MEMORY_RATE = new Symbol(Kind.PARAMETER, 1);
    static final Symbol CENTER = new Symbol(Kind.PARAMETER, 2);
    static final List<Symbol> PARAMETERS = List.of(VARIANCE, MEMORY_RATE, CENTER);

    private static final Comparator<Symbol> ORDER =
            Comparator.comparing(Symbol::kind).thenComparingInt(Symbol::index);

    boolean evolves() {
        return kind == Kind.MEMORY || kind == Kind.STATE;
    }

    @Override
    public int compareTo(Symbol other) {
        return ORDER.compare(this, other);
    }
}
