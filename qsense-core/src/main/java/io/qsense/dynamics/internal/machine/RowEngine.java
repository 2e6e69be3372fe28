package io.qsense.dynamics.internal.machine;

/**
 * The CPU for a large hierarchy with few members. Its machines have only four lanes, so a slot is one cache line, and
 * threads share out the rows of each program, which are the auxiliary operators.
 */
public record RowEngine(CpuEngine cpu) implements Engine {
    private static final int VARIABLES_FOR_FEW_LANES = 3000;

    /** Past this, a register of 16 lanes outgrows the caches. */
    private static final int VARIABLES_FOR_ANY_LANES = 20_000;

    /** The problem alone decides, so results do not depend on the machine. */
    public static boolean suits(int variables, int lanes) {
        return variables > (lanes <= Machine.GROUP / 2 ? VARIABLES_FOR_FEW_LANES : VARIABLES_FOR_ANY_LANES);
    }

    @Override
    public String name() {
        return cpu.name() + ", by rows";
    }

    @Override
    public int lanes(int members, int slots) {
        return RowMachine.LANES;
    }

    @Override
    public long residentBytes() {
        return cpu.residentBytes();
    }

    @Override
    public int threads() {
        return cpu.threads();
    }

    @Override
    public Machine open(ProgramSet programs, int lanes, int members, int slots) {
        return new RowMachine(programs, members, slots, cpu);
    }
}
