package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.ScalarKernel;
import uk.ac.manchester.tornado.api.annotations.Parallel;

/**
 * The one device kernel. Each work item takes one member through a tape of instructions, which is a stretch of the time
 * loop. Every count is read from the tape, because TornadoVM freezes scalar arguments when it compiles.
 */
public final class DeviceKernel {
    // The tape's header.
    static final int MEMBERS = 0;
    static final int INSTRUCTIONS = 1;
    static final int INBOX_SLOT = 2;
    static final int INBOX_SLOTS = 3;
    static final int OUTBOX_SLOT = 4;
    static final int OUTBOX_SLOTS = 5;
    static final int HEADER = 6;

    /** An instruction is (program, table, left, right, base, out, scale), or (COPY, slots, -, -, from, to, -). */
    static final int INSTRUCTION = 7;

    static final int COPY = -1;

    private static final int GROUP = Machine.GROUP;

    private DeviceKernel() {}

    /**
     * Loads the inbox, runs the tape and fills the outbox. {@code memory} stays on the device. It is laid out group by
     * group, so that neighbouring work items read neighbouring words and one member's slots lie close together.
     */
    public static void run(
            int[] tape,
            int[] code,
            double[] numbers,
            double[] inbox,
            double[] memory,
            double[] outbox,
            int lanes,
            int slots) {
        for (@Parallel int member = 0; member < lanes; member++) {
            int lane = member / GROUP * 2 * GROUP * slots + member % GROUP;
            for (int part = 0; part < 2 * tape[INBOX_SLOTS]; part++) {
                memory[(2 * tape[INBOX_SLOT] + part) * GROUP + lane] = inbox[part * lanes + member];
            }
            int instructions = member < tape[MEMBERS] ? tape[INSTRUCTIONS] : 0;
            for (int instruction = 0; instruction < instructions; instruction++) {
                int at = HEADER + INSTRUCTION * instruction;
                if (tape[at] == COPY) {
                    for (int part = 0; part < 2 * tape[at + 1]; part++) {
                        memory[(2 * tape[at + 5] + part) * GROUP + lane] =
                                memory[(2 * tape[at + 4] + part) * GROUP + lane];
                    }
                } else {
                    ScalarKernel.apply(
                            code,
                            tape[at],
                            numbers,
                            tape[at + 1],
                            memory,
                            GROUP,
                            lane,
                            tape[at + 2],
                            tape[at + 3],
                            tape[at + 4],
                            tape[at + 5],
                            numbers[tape[at + 6]]);
                }
            }
            for (int part = 0; part < 2 * tape[OUTBOX_SLOTS]; part++) {
                outbox[part * lanes + member] = memory[(2 * tape[OUTBOX_SLOT] + part) * GROUP + lane];
            }
        }
    }
}
