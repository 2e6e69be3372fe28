package io.qsense.dynamics.internal.machine;

/** {@link ScalarKernel} on each lane of a group in turn. */
record LaneByLane(Program program) implements VectorKernel {
    @Override
    public void apply(
            double[] weights, double[] memory, int left, int right, int base, int out, double scale, int members) {
        apply(program, weights, memory, slot(left), slot(right), slot(base), slot(out), scale, members);
    }

    /** The operands are slots. */
    static void apply(
            Program program,
            double[] weights,
            double[] memory,
            int left,
            int right,
            int base,
            int out,
            double scale,
            int members) {
        for (int lane = 0; lane < members; lane++) {
            ScalarKernel.apply(
                    program.code(),
                    0,
                    weights,
                    0,
                    memory,
                    Machine.GROUP,
                    HeapMachine.ORIGIN + lane,
                    left,
                    right,
                    base,
                    out,
                    scale);
        }
    }

    private static int slot(int offset) {
        return (offset - HeapMachine.ORIGIN) / HeapMachine.SLOT;
    }
}
