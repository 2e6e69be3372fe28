package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.equations.Frequencies;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.Program;

/** The classical fourth-order method, for the nonlinear leading order. */
final class RungeKutta extends Integrator {
    /** Step × stiffness at level 0. */
    private static final double REACH = 0.4;

    /** Below this step × stiffness, the midpoint rule errs by less than 1e-4 in a radian. */
    private static final double MIDPOINT_REACH = 0.02;

    private final double subdivision;

    RungeKutta(Frequencies frequencies, Resolution resolution) {
        super(frequencies);
        subdivision = Math.scalb(1.0, resolution.level());
    }

    @Override
    double stiffness(double[] amplitudes) {
        return frequencies.probe(amplitudes) + frequencies.decay() + frequencies.saturation();
    }

    @Override
    double steps(double duration, double stiffness) {
        return Math.ceil(duration * stiffness * (1 / REACH)) * subdivision;
    }

    @Override
    int order(double step, double[] amplitudes, double total) {
        return 4;
    }

    /** In terms of the stages, y + h(k1 + 2k2 + 2k3 + k4)/6 = y + (−4y + Y2 + 2Y3 + Y4)/3 + h f(Y4)/6. */
    @Override
    void advance(Machine machine, Equations equations, Program rate, int y, double step, int order) {
        int y2 = y + equations.register();
        int y3 = y2 + equations.register();
        int y4 = y3 + equations.register();
        machine.apply(rate, y, y, y2, step / 2);
        machine.apply(rate, y2, y, y3, step / 2);
        machine.apply(rate, y3, y, y4, step);
        machine.apply(equations.program(Equations.Role.RUNGE_KUTTA_SUM), y, y, y, 1.0 / 3);
        machine.apply(rate, y4, y, y, step / 6);
    }

    @Override
    void advanceRoughly(
            Machine machine, Equations equations, Program rate, int y, double step, int order, double stiffness) {
        if (step * stiffness > MIDPOINT_REACH) {
            advance(machine, equations, rate, y, step, order);
        } else {
            machine.apply(rate, y, y, y + equations.register(), step / 2);
            machine.apply(rate, y + equations.register(), y, y, step);
        }
    }
}
