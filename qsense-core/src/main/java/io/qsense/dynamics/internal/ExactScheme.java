package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Hierarchy;
import io.qsense.dynamics.internal.equations.Lanes;
import io.qsense.dynamics.internal.equations.Truncation;
import io.qsense.internal.support.Text;

/** The hierarchy on Taylor steps. A level deepens it. */
record ExactScheme(Hierarchy hierarchy, int levels, double duration, double tolerance) implements Scheme {
    private static final int DEEPEST = 400;
    private static final long MOST_TERMS = 8_000_000;

    /** While a term is compiled. */
    private static final long BYTES_IN_A_TERM = 120;

    /** At each level, the tiers that are left out for their weight alone get this much lighter. */
    private static final double NEGLIGIBLE_IN_A_LEVEL = 0.125;

    private record Cut(Hierarchy hierarchy, Truncation truncation, Integrator integrator) implements Resolved {
        @Override
        public Lanes lanes(boolean flips, boolean adjoint) {
            return hierarchy.lanes(truncation, flips, adjoint);
        }

        @Override
        public int depth() {
            return truncation.depth();
        }

        @Override
        public long terms() {
            return truncation.operators() * hierarchy.termsInAnOperator();
        }
    }

    @Override
    public Resolved at(Resolution resolution) {
        if (resolution.depth() > DEEPEST) {
            throw new TooLargeException(Text.format("a hierarchy deeper than the limit of %s tiers", DEEPEST));
        }
        long affordable = Runtime.getRuntime().maxMemory() / BYTES_IN_A_TERM;
        long mostOperators = Math.min(MOST_TERMS, affordable) / Math.max(1, hierarchy.termsInAnOperator());
        Truncation.Rule rule = new Truncation.Rule(
                resolution.depth(),
                resolution.level() > 0 ? Resolution.of(resolution.level() - 1).depth() : 0,
                duration,
                tolerance * StrictMath.pow(NEGLIGIBLE_IN_A_LEVEL, resolution.level()),
                mostOperators);
        Truncation truncation = Truncation.of(hierarchy.axes(), rule)
                .orElseThrow(() -> new TooLargeException(Text.format(
                        "more than %s auxiliary operators of %s levels, for %s exponents at depth %s, which is past %s",
                        mostOperators,
                        levels,
                        hierarchy.axes().size(),
                        resolution.depth(),
                        affordable < MOST_TERMS ? "what this heap holds (raise it with -Xmx)" : "the limit on size")));
        return new Cut(
                hierarchy,
                truncation,
                new Taylor(hierarchy.frequencies(), hierarchy.tierRates(truncation), resolution, tolerance));
    }

    @Override
    public boolean isChain() {
        return hierarchy.axes().stream().mapToInt(Truncation.Axis::realModes).sum() <= 1;
    }
}
