package io.qsense.dynamics.internal.machine;

/** Plain Java, one member after another. */
final class ScalarMachine extends HeapMachine {
    ScalarMachine(ProgramSet programs, int members, int slots) {
        super(programs, GROUP, members, slots);
    }

    @Override
    public void apply(Program program, int left, int right, int base, int out, double scale) {
        LaneByLane.apply(program, table, memory, left, right, base, out, scale, members);
    }
}
