package io.qsense.dynamics.internal.machine;

/** The Vector API. Each program moves on to a faster kernel when {@link HotKernels} has one. */
final class SimdMachine extends HeapMachine {
    private static final int TERMS_BETWEEN_REPORTS = 1 << 17;

    private final ProgramSet programs;
    private final VectorKernel[] kernels;

    /** Those of each program since its last report. */
    private final int[] uses;

    SimdMachine(ProgramSet programs, int members, int slots) {
        super(programs, GROUP, members, slots);
        kernels = programs.programs().stream()
                .map(program -> HotKernels.fastest(program, members))
                .toArray(VectorKernel[]::new);
        uses = new int[kernels.length];
        this.programs = programs;
    }

    /** Many short passes add up to a job that deserves faster kernels. */
    @Override
    public void close() {
        programs.programs()
                .forEach(program -> HotKernels.report(program, uses[program.id()], members, kernels[program.id()]));
    }

    @Override
    public void apply(Program program, int left, int right, int base, int out, double scale) {
        int id = program.id();
        if ((long) ++uses[id] * program.cost() >= TERMS_BETWEEN_REPORTS) {
            kernels[id] = HotKernels.report(program, uses[id], members, kernels[id]);
            uses[id] = 0;
        }
        kernels[id].apply(table, memory, offset(left), offset(right), offset(base), offset(out), scale, members);
    }
}
