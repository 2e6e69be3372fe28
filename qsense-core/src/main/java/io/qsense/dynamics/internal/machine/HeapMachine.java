package io.qsense.dynamics.internal.machine;

/** One group of lanes in a Java array. Subclasses do the arithmetic. */
abstract class HeapMachine implements Machine {
    /** Doubles in a slot of a whole group. */
    static final int SLOT = 2 * GROUP;

    /** With {@code -XX:ObjectAlignmentInBytes=64}, this element follows the 16-byte array header on a cache line. */
    static final int ORIGIN = 6;

    final double[] memory;
    final double[] table;
    final int members;
    private final int lanes;
    private final Weights weights;

    HeapMachine(ProgramSet programs, int lanes, int members, int slots) {
        this.lanes = lanes;
        this.memory = new double[offset(slots)];
        this.weights = programs.weights();
        this.table = weights.newTable();
        this.members = members;
    }

    final int offset(int slot) {
        return ORIGIN + slot * 2 * lanes;
    }

    @Override
    public final int lanes() {
        return lanes;
    }

    @Override
    public final void drive(double[] drive) {
        weights.update(drive, table);
    }

    @Override
    public final void copy(int from, int to, int slots) {
        System.arraycopy(memory, offset(from), memory, offset(to), slots * 2 * lanes);
    }

    @Override
    public final void write(int slot, int slots, double[] source) {
        System.arraycopy(source, 0, memory, offset(slot), slots * 2 * lanes);
    }

    @Override
    public final void read(int slot, int slots, double[] target) {
        System.arraycopy(memory, offset(slot), target, 0, slots * 2 * lanes);
    }

    @Override
    public void close() {}
}
