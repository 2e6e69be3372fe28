package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Machine;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * The kernel for any program on any of TornadoVM's backends. Each work item takes one member through its machine's
 * instructions, which are a stretch of the time loop. Several machines may share a launch. Every count
 * is read from the tape, because TornadoVM freezes scalar arguments when it compiles.
 *
 * <p>A row is half a slot: its values, or its derivatives. {@code memory} stays on the device. Each machine has a region
 * of it, laid out group by group, so that neighbouring work items read neighbouring words and one member's slots lie
 * close together.
 */
public final class DeviceKernel {
    // The tape begins with a header for each machine, in the order of their work items. Only the first counts them.
    static final int MACHINES = 0;
    static final int FIRST_ITEM = 1;
    static final int REGION = 2;
    static final int MEMBERS = 3;
    static final int SLOTS = 4;
    static final int START = 5;
    static final int END = 6;

    // Which rows and members go to the outbox after the last instruction, and to which place in it.
    static final int SENT_ROW = 7;
    static final int SENT_ROWS = 8;
    static final int SENT_MEMBER = 9;
    static final int SENT_MEMBERS = 10;
    static final int SENT_TO = 11;
    static final int HEADER = 12;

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
            KernelContext context,
            IntArray tape,
            DoubleArray numbers,
            DoubleArray memory,
            DoubleArray outbox,
            IntArray code) {
        int item = context.globalIdx;
        int header = 0;
        for (int machine = 1; machine < tape.get(MACHINES); machine++) {
            header += HEADER * Math.min(1, Math.max(0, item + 1 - tape.get(HEADER * machine + FIRST_ITEM)));
        }
        int member = item - tape.get(header + FIRST_ITEM);
        int lane = tape.get(header + REGION) + member / GROUP * 2 * GROUP * tape.get(header + SLOTS) + member % GROUP;
        int end = tape.get(header + END) * within(member, tape.get(header + MEMBERS));
        for (int at = tape.get(header + START); at < end; at += INSTRUCTION) {
            if (tape.get(at) < 0) {
                move(tape, at, numbers, memory, member, lane);
            } else {
                apply(tape, at, code, numbers, memory, lane);
            }
        }
        int place = member - tape.get(header + SENT_MEMBER);
        int width = tape.get(header + SENT_MEMBERS);
        int rows = tape.get(header + SENT_ROWS) * within(place, width);
        for (int row = 0; row < rows; row++) {
            outbox.set(
                    tape.get(header + SENT_TO) + row * width + place,
                    memory.get(lane + GROUP * (tape.get(header + SENT_ROW) + row)));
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
