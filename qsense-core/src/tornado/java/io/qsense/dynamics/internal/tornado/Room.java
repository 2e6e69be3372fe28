package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Machine;

/**
 * What a machine needs of a plan, or what each seat of a plan offers.
 *
 * @param source that of the {@link Kernel}
 * @param bytes for the slots
 * @param code the words of the programs
 * @param numbers for the weights, scales and rows of one tape
 */
record Room(String source, long bytes, int code, int numbers) {
    private static final int SMALLEST_ARRAY = 1 << 12;
    private static final long SMALLEST_BYTES = 4L << 20;
    private static final long ROUND_BYTES = 32L << 20;

    static Room of(Kernel kernel, int lanes, int slots, int weights) {
        return new Room(
                kernel.source(),
                bytes(lanes, slots),
                kernel.code().length,
                SMALLEST_ARRAY + Math.max(lanes, 4 * weights));
    }

    static long bytes(int lanes, int slots) {
        return (long) Machine.BYTES_IN_A_LANE * lanes * slots;
    }

    /** Enough for either. */
    Room max(Room other) {
        return new Room(
                source, Math.max(bytes, other.bytes), Math.max(code, other.code), Math.max(numbers, other.numbers));
    }

    /** A small seat has room to spare, so that later batches can reuse its plan. */
    Room rounded(long mostBytes) {
        long spacious = Math.min(Math.max(SMALLEST_BYTES, 2 * bytes), Math.min(ROUND_BYTES, mostBytes));
        long unit = bytes(Machine.GROUP, 1);
        return new Room(
                source,
                Math.max(bytes, spacious / unit * unit),
                Math.max(1, Math.ceilDiv(code, SMALLEST_ARRAY)) * SMALLEST_ARRAY,
                Math.ceilDiv(numbers, SMALLEST_ARRAY / 8) * (SMALLEST_ARRAY / 8));
    }

    /** Much more than is needed would escape the engine's count of what is in use, or be sent with every launch. */
    boolean suits(Room need) {
        return source.equals(need.source)
                && bytes >= need.bytes
                && bytes <= Math.max(2 * need.bytes, ROUND_BYTES)
                && code >= need.code
                && numbers >= need.numbers
                && numbers <= 2 * need.numbers;
    }
}
