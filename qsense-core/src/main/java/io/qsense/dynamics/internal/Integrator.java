package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.equations.Frequencies;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.Program;

/** Advances a register while the drive is constant. Amplitudes are the first entries of the array given. */
abstract class Integrator {
    /** A register is followed by three more for the stages of a step. */
    static final int REGISTERS = 4;

    private static final double MOST_STEPS = 4e6;

    /** In terms evaluated for one group of lanes. */
    static final double MOST_WORK = 2e10;

    final Frequencies frequencies;

    Integrator(Frequencies frequencies) {
        this.frequencies = frequencies;
    }

    /** A bound on the fastest rate in the equations. */
    abstract double stiffness(double[] amplitudes);

    /** The steps for one stretch: a whole number, which may be too large for an int. */
    abstract double steps(double duration, double stiffness);

    /** The evaluations of the rate in a step, one of many in a pulse of length {@code total}. */
    abstract int order(double step, double[] amplitudes, double total);

    abstract void advance(Machine machine, Equations equations, Program rate, int register, double step, int order);

    /** For Krotov's co-state, which need be no better than an update that is first order in the segment. */
    void advanceRoughly(
            Machine machine,
            Equations equations,
            Program rate,
            int register,
            double step,
            int order,
            double stiffness) {
        advance(machine, equations, rate, register, step, order);
    }

    /** Refuses a pass that would take minutes for a single group of members. */
    static void requireAffordable(Equations equations, double steps, double evaluations) {
        if (!(steps <= MOST_STEPS && evaluations * equations.rate().cost() <= MOST_WORK)) {
            throw new TooStiffException(steps);
        }
    }
}
