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
        Workers.forEach(stretches.size(), cpu.threads(), index -> {
            int[] code = stretches.get(index).code();
            int row = stretches.get(index).firstRow();
            if (cpu.vectorized()) {
                applyVectors(code, offset(left), offset(right), offset(base + row), offset(out + row), scale);
                return;
            }
            for (int lane = 0; lane < members; lane++) {
                ScalarKernel.apply(
                        code, 0, table, 0, memory, LANES, ORIGIN + lane, left, right, base + row, out + row, scale);
            }
        });
    }

    private void applyVectors(int[] code, int left, int right, int base, int out, double scale) {
        if (VectorInterpreter.WIDTH == 2 * LANES) {
            PackedKernel.apply(code, table, memory, left, right, base, out, scale);
            return;
        }
        for (int lane = 0; lane < members; lane += VectorInterpreter.WIDTH) {
            OneVectorKernel.apply(
                    code, table, memory, LANES, left + lane, right + lane, base + lane, out + lane, scale);
        }
    }
}
