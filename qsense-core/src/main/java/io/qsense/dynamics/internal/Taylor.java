package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.equations.Frequencies;
import io.qsense.dynamics.internal.equations.Hierarchy;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.Program;

/** The series of exp(hA), for the linear hierarchy. The step follows from stability, and the order from accuracy. */
final class Taylor extends Integrator {
    /** Step × stiffness. The half disc of this radius is stable for every order from 4 up, but for its imaginary edge. */
    private static final double REACH = 2.5;

    /** A run that needs a higher level may owe that to the series, so from there on the series tightens too. */
    private static final int LEVELS_AT_THE_TOLERANCE = 5;

    private static final int LOWEST_ORDER = 4;
    private static final int HIGHEST_ORDER = 28;
    private static final int GRID = 50;

    /** By order, and by y on a grid up to the reach: the most that a step lengthens an undamped mode of phase y or less. */
    private static final double[][] GROWTH = growthTable();

    private final Hierarchy.TierRates tiers;
    private final double accuracy;
    private final boolean confirming;

    Taylor(Frequencies frequencies, Hierarchy.TierRates tiers, Resolution resolution, double tolerance) {
        super(frequencies);
        this.tiers = tiers;
        int doubtedLevels = Math.max(0, resolution.level() - LEVELS_AT_THE_TOLERANCE);
        accuracy = Math.max(1e-14, tolerance * StrictMath.pow(0.15, doubtedLevels));
        confirming = resolution.confirming();
    }

    @Override
    double stiffness(double[] amplitudes) {
        return frequencies.probe(amplitudes) + tiers.fastest();
    }

    @Override
    double steps(double duration, double stiffness) {
        return Math.ceil(duration * stiffness / REACH);
    }

    /** Deep tiers hold little weight, so they need only be stable; accuracy is set by the rates of the first. */
    @Override
    int order(double step, double[] amplitudes, double total) {
        double probe = frequencies.probe(amplitudes);
        double allowed = accuracy * step / total;
        int order = LOWEST_ORDER;
        for (Frequencies.Memory memory : frequencies.memories()) {
            double phase = step * (probe + memory.rate() + frequencies.exchange());
            order = Math.max(order, accurateOrder(phase, allowed / memory.share()));
        }
        order = stableOrder(order, step, probe, total);
        return confirming ? stableOrder(order + 1, step, probe, total) : order;
    }

    /** The lowest order that is accurate and stable on every piece. */
    int commonOrder(Schedule schedule) {
        double[] drive = schedule.newDrive();
        int order = schedule.highestOrder();
        for (int before = 0; before < order; ) {
            before = order;
            for (int piece = 0;
                    piece < schedule.pieces() && GROWTH[Math.min(order, HIGHEST_ORDER)][GRID] > 0;
                    piece++) {
                schedule.fillDrive(piece, drive);
                order = stableOrder(order, schedule.step(piece), frequencies.probe(drive), schedule.pulse.duration());
            }
        }
        return order;
    }

    /** Horner's scheme: y + hA(y + (h/2)A(y + …)). */
    @Override
    void advance(Machine machine, Equations equations, Program rate, int y, double step, int order) {
        int inner = y;
        for (int k = order; k >= 1; k--) {
            int outer = k == 1 ? y : stage(equations, y, k);
            machine.apply(rate, inner, y, outer, step / k);
            inner = outer;
        }
    }

    /** Stages alternate between the two registers after {@code y}. */
    static int stage(Equations equations, int y, int k) {
        return y + (1 + k % 2) * equations.register();
    }

    private static int accurateOrder(double phase, double allowed) {
        int order = 0;
        for (double remainder = phase; remainder > allowed && order < HIGHEST_ORDER; ) {
            order++;
            remainder *= phase / (order + 1);
        }
        return order;
    }

    /** Orders 5 to 7, 9 to 11 and so on lengthen a mode that only turns. Over the pulse, that may not pass e. */
    private int stableOrder(int least, double step, double probe, double total) {
        int place = (int) Math.min(GRID, Math.ceil(step * (probe + tiers.turning()) * (GRID / REACH)));
        int order = least;
        while (order < HIGHEST_ORDER && GROWTH[order][place] > step * (tiers.leastDamping() + 1 / total)) {
            order++;
        }
        return order;
    }

    private static double[][] growthTable() {
        double[][] growth = new double[HIGHEST_ORDER + 1][GRID + 1];
        for (int place = 1; place <= GRID; place++) {
            double[] sum = {1, 0};
            double term = 1;
            for (int order = 1; order <= HIGHEST_ORDER; order++) {
                term *= REACH * place / GRID / order;
                sum[order % 2] += order % 4 < 2 ? term : -term;
                growth[order][place] =
                        Math.max(growth[order][place - 1], Math.sqrt(sum[0] * sum[0] + sum[1] * sum[1]) - 1 - 1e-15);
            }
        }
        return growth;
    }
}
