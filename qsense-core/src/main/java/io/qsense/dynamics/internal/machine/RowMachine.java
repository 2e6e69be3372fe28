package io.qsense.dynamics.internal.machine;

import io.qsense.internal.support.Workers;
import java.util.List;

/** Four lanes in a Java array. No row of a program reads what another writes, so threads may take them in any order. */
final class RowMachine extends HeapMachine {
    static final int LANES = 4;

    private final CpuEngine cpu;

    RowMachine(ProgramSet programs, int members, int slots, CpuEngine cpu) {
        super(programs, LANES, members, slots);
        this.cpu = cpu;
    }

    @Override
    public void apply(Program program, int left, int right, int base, int out, double scale) {
        List<Program.Stretch> stretches = program.stretches();
        boolean vectorized = cpu.vectorized() && RowKernel.FITS;
        Workers.forEach(stretches.size(), cpu.threads(), index -> {
            int[] code = stretches.get(index).code();
            int row = stretches.get(index).firstRow();
            if (vectorized) {
                RowKernel.apply(
                        code,
                        table,
                        memory,
                        LANES,
                        offset(left),
                        offset(right),
                        offset(base + row),
                        offset(out + row),
                        scale);
            }
            for (int lane = 0; lane < members && !vectorized; lane++) {
                ScalarKernel.apply(
                        code, 0, table, 0, memory, LANES, ORIGIN + lane, left, right, base + row, out + row, scale);
            }
        });
    }
}
