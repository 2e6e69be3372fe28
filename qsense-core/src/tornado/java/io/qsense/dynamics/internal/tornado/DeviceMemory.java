package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Machine;

/**
 * How much of a device's memory qsense uses, and how a batch is cut to fit.
 *
 * @param total for all blocks together
 * @param largestBlock for one
 */
record DeviceMemory(long total, long largestBlock) {
    /** An array's elements are counted in an int. */
    private static final long LARGEST_ARRAY = Double.BYTES * (Integer.MAX_VALUE - (1L << 20));

    /** More than any device runs at once. */
    private static final int MOST_LANES = 1 << 18;

    /** Below this, lanes come in powers of two, so that other batches can reuse a compiled plan. */
    private static final int ROUND_LANES = 256;

    /** A quarter is left to the display and the driver. TornadoVM refuses a buffer of the very largest size. */
    static DeviceMemory of(long deviceBytes, long largestBuffer) {
        long total = deviceBytes / 4 * 3;
        return new DeviceMemory(total, Math.min(total, Math.min(LARGEST_ARRAY, largestBuffer - 1024)));
    }

    /** One batch takes half of what is free, because a training runs several side by side. */
    long share(long inUse) {
        return Math.max(total / 64, (total - inUse) / 2);
    }

    /** The lanes of the fewest equal blocks. */
    int lanes(int members, int slots, long inUse) {
        long fitting =
                Math.min(MOST_LANES, Math.min(largestBlock, share(inUse)) / ((long) Machine.BYTES_IN_A_LANE * slots));
        if (Math.min(members, fitting) < ROUND_LANES) {
            return (int) Math.max(Machine.GROUP, Long.highestOneBit(Math.min(fitting, 2L * members - 1)));
        }
        int rounds = Math.ceilDiv(members, ROUND_LANES);
        int blocks = Math.ceilDiv(rounds, (int) fitting / ROUND_LANES);
        return Math.ceilDiv(rounds, blocks) * ROUND_LANES;
    }
}
