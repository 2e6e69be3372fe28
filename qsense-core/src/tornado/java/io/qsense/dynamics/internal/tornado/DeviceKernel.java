package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Machine;
import uk.ac.manchester.tornado.api.annotations.Parallel;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * The kernel for any program on any of TornadoVM's backends. Each work item takes one member through a tape of
 * instructions, which is a stretch of the time loop. Every count is read from the tape, because TornadoVM freezes scalar
 * arguments when it compiles.
 *
 * <p>A row is half a slot: its values, or its derivatives. {@code memory} stays on the device. It is laid out group by
 * group, so that neighbouring work items read neighbouring words and one member's slots lie close together.
 */
public final class DeviceKernel {
    // The tape's header. The last four say which rows and members go to the outbox after the last instruction.
    static final int MEMBERS = 0;
    static final int SLOTS = 1;
    static final int END = 2;
    static final int SENT_ROW = 3;
    static final int SENT_ROWS = 4;
    static final int SENT_MEMBER = 5;
    static final int SENT_MEMBERS = 6;
    static final int HEADER = 7;

    /** A program's instruction is (program, left, right, base, out, place of the scale, place of the weights). */
    static final int INSTRUCTION = 7;

    /** (COPY, first row, rows, first row of the source) */
    static final int COPY = -1;

    /** (FILL, first row, rows, first member, members, place of the value), for whole groups of members */
    static final int FILL = -2;

    /** (LOAD, row, members, first member, -, -, place of the values) */
    static final int LOAD = -3;

    private static final int GROUP = Machine.GROUP;

    private DeviceKernel() {}

    public static void run(
            IntArray tape, DoubleArray numbers, DoubleArray memory, DoubleArray outbox, IntArray code, int lanes) {
        for (@Parallel int member = 0; member < lanes; member++) {
            int lane = member / GROUP * 2 * GROUP * tape.get(SLOTS) + member % GROUP;
            int end = member < tape.get(MEMBERS) ? tape.get(END) : 0;
            for (int at = HEADER; at < end; at += INSTRUCTION) {
                if (tape.get(at) < 0) {
                    move(tape, at, numbers, memory, member, lane);
                } else {
                    apply(tape, at, code, numbers, memory, lane);
                }
            }
            int place = member - tape.get(SENT_MEMBER);
            int width = tape.get(SENT_MEMBERS);
            int rows = tape.get(SENT_ROWS) * within(place, width);
            for (int row = 0; row < rows; row++) {
                outbox.set(row * width + place, memory.get(lane + GROUP * (tape.get(SENT_ROW) + row)));
            }
        }
    }

    /** 1 or 0, without a branch. A shift of the sign will not do: TornadoVM compiles {@code >>>} as {@code >>}. */
    private static int within(int place, int width) {
        return Math.min(1, Math.max(0, Math.min(place + 1, width - place)));
    }

    private static void move(IntArray tape, int at, DoubleArray numbers, DoubleArray memory, int member, int lane) {
        int operation = tape.get(at);
        int to = lane + GROUP * tape.get(at + 1);
        int count = tape.get(at + 2);
        int from = tape.get(at + 3);
        int copied = count * within(operation - COPY, 1);
        for (int row = 0; row < copied; row++) {
            memory.set(to + GROUP * row, memory.get(lane + GROUP * (from + row)));
        }
        int filled = count * within(operation - FILL, 1) * within(member - from, tape.get(at + 4));
        for (int row = 0; row < filled; row++) {
            memory.set(to + GROUP * row, numbers.get(tape.get(at + 5)));
        }
        if (within(operation - LOAD, 1) * within(member - from, count) == 1) {
            memory.set(to, numbers.get(tape.get(at + 6) + member - from));
        }
    }

    /** {@link io.qsense.dynamics.internal.machine.ScalarKernel}, on arrays that need not fit Java's heap. */
    private static void apply(IntArray tape, int at, IntArray code, DoubleArray numbers, DoubleArray memory, int lane) {
        int left = lane + 2 * GROUP * tape.get(at + 1);
        int right = lane + 2 * GROUP * tape.get(at + 2);
        int base = lane + 2 * GROUP * tape.get(at + 3);
        int out = lane + 2 * GROUP * tape.get(at + 4);
        double scale = numbers.get(tape.get(at + 5));
        int table = tape.get(at + 6);
        int rows = code.get(tape.get(at));
        int next = tape.get(at) + 1;
        for (int row = 0; row < rows; row++) {
            int linearTerms = code.get(next);
            int products = code.get(next + 1);
            next += 2;
            double value = 0;
            double derivative = 0;
            for (int term = 0; term < linearTerms; term++) {
                double weight = numbers.get(table + code.get(next));
                int b = right + 2 * GROUP * code.get(next + 1);
                value += weight * memory.get(b);
                derivative += weight * memory.get(b + GROUP);
                next += 2;
            }
            for (int term = 0; term < products; term++) {
                double weight = numbers.get(table + code.get(next));
                int a = left + 2 * GROUP * code.get(next + 1);
                int b = right + 2 * GROUP * code.get(next + 2);
                value += weight * (memory.get(a) * memory.get(b));
                derivative += weight * (memory.get(a) * memory.get(b + GROUP) + memory.get(a + GROUP) * memory.get(b));
                next += 3;
            }
            int offset = 2 * GROUP * row;
            memory.set(out + offset, memory.get(base + offset) + scale * value);
            memory.set(out + offset + GROUP, memory.get(base + offset + GROUP) + scale * derivative);
        }
    }
}
