package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Lanes;
import io.qsense.dynamics.internal.equations.LeadingOrder;

/** The leading order on Runge-Kutta steps. A level halves the step. */
record LeadingOrderScheme(LeadingOrder equations) implements Scheme {
    @Override
    public Resolved at(Resolution resolution) {
        Integrator integrator = new RungeKutta(equations.frequencies(), resolution);
        return new Resolved() {
            @Override
            public Lanes lanes(boolean flips, boolean adjoint) {
                return equations.lanes(flips);
            }

            @Override
            public Integrator integrator() {
                return integrator;
            }

            @Override
            public int depth() {
                return 0;
            }

            @Override
            public long terms() {
                return 0;
            }
        };
    }

    @Override
    public boolean isChain() {
        return true;
    }
}
