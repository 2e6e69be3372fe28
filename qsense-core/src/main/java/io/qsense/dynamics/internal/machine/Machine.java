package io.qsense.dynamics.internal.machine;

/**
 * Numbered slots for a block of members. In each slot, each member has a lane that holds a dual number: a value and its
 * derivative by θ. All lanes run the same instructions. A new machine's slots hold anything.
 */
public interface Machine extends AutoCloseable {
    /** Members are summed in groups of this many on every backend, so that all backends round alike. */
    int GROUP = 16;

    int BYTES_IN_A_LANE = 2 * Double.BYTES;

    /** A multiple of {@link #GROUP}, or a part of one group. */
    int lanes();

    /** Sets the weights for the instructions that follow. */
    void drive(double[] drive);

    /** Runs a program; the four integers are the first slots of its operands. */
    void apply(Program program, int left, int right, int base, int out, double scale);

    /** out = base + scale × program(in). */
    default void apply(Program program, int in, int base, int out, double scale) {
        apply(program, in, in, base, out, scale);
    }

    void copy(int from, int to, int slots);

    /** For each slot, {@code source} holds the values of all lanes and then their derivatives. */
    void write(int slot, int slots, double[] source);

    /** Fills {@code target} in the layout of {@link #write}. */
    void read(int slot, int slots, double[] target);

    default void zero(int slot, int slots) {
        write(slot, slots, new double[2 * lanes() * slots]);
    }

    /** How many lanes of so many slots to move at once. A device may hold more than Java's heap can. */
    default int lanesInATransfer(int slots) {
        return lanes();
    }

    /** As if the machine had just the {@code width} lanes from {@code firstLane}; see {@link #lanesInATransfer}. */
    default void write(int slot, int slots, int firstLane, int width, double[] source) {
        write(slot, slots, source);
    }

    /** The counterpart of {@link #write(int, int, int, int, double[])}. */
    default void read(int slot, int slots, int firstLane, int width, double[] target) {
        read(slot, slots, target);
    }

    @Override
    void close();
}
