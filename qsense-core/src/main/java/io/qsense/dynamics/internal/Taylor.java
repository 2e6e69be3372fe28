package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.Program;

/** The series of exp(hA), for the linear hierarchy. The step follows from stability, and the order from accuracy. */
final class Taylor extends Integrator {
    /** Step × stiffness, within the stability region of every order from 4 up. */
    private static final double REACH = 2.5;

    /** A run that needs a higher level may owe that to the series, so from there on the series tightens too. */
    private static final int LEVELS_AT_THE_TOLERANCE = 5;

    private static final int LOWEST_ORDER = 4;
    private static final int HIGHEST_ORDER = 28;

    private final double deepestTier;
    private final double accuracy;
    private final int extraOrder;

    Taylor(Equations equations, Frequencies frequencies, Resolution resolution, double tolerance) {
        super(equations, frequencies);
        int depth = resolution.depth();
        deepestTier = depth * frequencies.decay + 2 * Math.sqrt(depth) * frequencies.exchange;
        int doubtedLevels = Math.max(0, resolution.level() - LEVELS_AT_THE_TOLERANCE);
        accuracy = Math.max(1e-14, tolerance * StrictMath.pow(0.15, doubtedLevels));
        extraOrder = resolution.confirming() ? 1 : 0;
    }

    @Override
    double stiffness(double[] amplitudes) {
        return frequencies.qubit(amplitudes) + deepestTier;
    }

    @Override
    double steps(double duration, double stiffness) {
        return Math.ceil(duration * stiffness / REACH);
    }

    /** Deep tiers hold little weight, so they need only be stable; accuracy is set by the rates of the first. */
    @Override
    int order(double step, double[] amplitudes, double total) {
        double phase = step * (frequencies.qubit(amplitudes) + frequencies.decay + frequencies.exchange);
        double allowed = accuracy * step / total;
        int order = 0;
        for (double remainder = phase; remainder > allowed && order < HIGHEST_ORDER; ) {
            order++;
            remainder *= phase / (order + 1);
        }
        return Math.max(order, LOWEST_ORDER) + extraOrder;
    }

    /** Horner's scheme: y + hA(y + (h/2)A(y + …)). */
    @Override
    void advance(Machine machine, Program rate, int y, double step, int order) {
        int inner = y;
        for (int k = order; k >= 1; k--) {
            int outer = k == 1 ? y : stage(y, k);
            machine.apply(rate, inner, y, outer, step / k);
            inner = outer;
        }
    }

    /** Stages alternate between the two registers after {@code y}. */
    int stage(int y, int k) {
        return y + (1 + k % 2) * equations.register();
    }
}
