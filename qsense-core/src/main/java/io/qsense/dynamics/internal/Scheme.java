package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Lanes;

/** One of the two dynamics: which equations and which integrator a resolution stands for. */
interface Scheme {
    /** The scheme at one resolution. */
    interface Resolved {
        /**
         * The equations with the members' numbers.
         *
         * @param flips with the program for an ideal π rotation
         * @param adjoint with those for co-states and gradients
         */
        Lanes lanes(boolean flips, boolean adjoint);

        Integrator integrator();

        /** That of the hierarchy; 0 for the leading order. */
        int depth();

        /** A bound on the terms in the rate, known before it is compiled; 0 where they are always few. */
        long terms();
    }

    /** Throws {@link TooLargeException} past the limits on size. */
    Resolved at(Resolution resolution);

    boolean isChain();
}
