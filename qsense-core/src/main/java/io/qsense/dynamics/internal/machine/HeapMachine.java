package io.qsense.dynamics.internal.machine;

/** One group of members in a Java array. Subclasses do the arithmetic. */
abstract class HeapMachine implements Machine {
    /** Doubles in a slot. */
    static final int SLOT = 2 * GROUP;

    /** With {@code -XX:ObjectAlignmentInBytes=64}, this element follows the 16-byte array header on a cache line. */
    static final int ORIGIN = 6;

    final double[] memory;
    final double[] table;
    final int members;
    private final Weights weights;

    HeapMachine(ProgramSet programs, int members, int slots) {
        this.memory = new double[offset(slots)];
        this.weights = programs.weights();
        this.table = weights.newTable();
        this.members = members;
    }

    static int offset(int slot) {
        return ORIGIN + slot * SLOT;
    }

    @Override
    public final int lanes() {
        return GROUP;
    }

    @Override
    public final void drive(double[] drive) {
        weights.update(drive, table);
    }

    @Override
    public final void copy(int from, int to, int slots) {
        System.arraycopy(memory, offset(from), memory, offset(to), slots * SLOT);
    }

    @Override
    public final void write(int slot, int slots, double[] source) {
        System.arraycopy(source, 0, memory, offset(slot), slots * SLOT);
    }

    @Override
    public final void read(int slot, int slots, double[] target) {
        System.arraycopy(memory, offset(slot), target, 0, slots * SLOT);
    }

    @Override
    public final void close() {}
}
