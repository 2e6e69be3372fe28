package io.qsense.dynamics.internal.machine;

import java.util.Arrays;

/** The Vector API. Each program is interpreted until a specialised kernel for it proves faster. */
final class SimdMachine extends HeapMachine {
    private static final int USES_BETWEEN_REPORTS = 1024;

    private final VectorKernel[] kernels;
    private final int[] usesUntilReport;

    SimdMachine(ProgramSet programs, int members, int slots) {
        super(programs, GROUP, members, slots);
        kernels = programs.programs().stream().map(HotKernels::fastest).toArray(VectorKernel[]::new);
        usesUntilReport = new int[kernels.length];
        Arrays.fill(usesUntilReport, USES_BETWEEN_REPORTS);
    }

    @Override
    public void apply(Program program, int left, int right, int base, int out, double scale) {
        int id = program.id();
        if (kernels[id] instanceof VectorInterpreter && --usesUntilReport[id] == 0) {
            usesUntilReport[id] = USES_BETWEEN_REPORTS;
            kernels[id] = HotKernels.report(program, USES_BETWEEN_REPORTS, kernels[id]);
        }
        kernels[id].apply(table, memory, offset(left), offset(right), offset(base), offset(out), scale, members);
    }
}
