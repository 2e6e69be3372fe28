package io.qsense.dynamics.internal.tornado;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * What one launch sends to the device: a header, instructions, numbers and code for each machine in it. TornadoVM copies
 * an array to a device only whole, so these are kept small.
 */
final class Tape {
    /** For each machine. */
    static final int INSTRUCTIONS = 2048;

    /** The rows and members that a launch leaves in the outbox. Both counts of members are multiples of a group. */
    record Sent(int firstRow, int rows, int firstMember, int members) {
        static final Sent NOTHING = new Sent(0, 0, 0, 0);

        int doubles() {
            return rows * members;
        }
    }

    final IntArray words;
    final DoubleArray numbers;
    final IntArray code;

    private final int seats;
    private final Room room;
    private int machines;
    private int workItems;
    private int sentDoubles;

    Tape(int seats, Room room) {
        this.seats = seats;
        this.room = room;
        words = new IntArray(seats * (DeviceKernel.HEADER + DeviceKernel.INSTRUCTION * INSTRUCTIONS));
        numbers = new DoubleArray(seats * room.numbers());
        code = new IntArray(seats * room.code());
    }

    void loadCode(int seat, Kernel kernel) {
        long offset = (long) Integer.BYTES * seat * room.code();
        MemorySegment.copy(kernel.code(), 0, code.getSegment(), ValueLayout.JAVA_INT, offset, kernel.code().length);
    }

    void rewind() {
        machines = 0;
        workItems = 0;
        sentDoubles = 0;
    }

    /** Adds a machine with as many of its instructions as fit, or as reach {@code work}, and returns their count. */
    int record(int seat, Tenant tenant, List<Instruction> instructions, double work) {
        int start = seats * DeviceKernel.HEADER + seat * DeviceKernel.INSTRUCTION * INSTRUCTIONS;
        int count = 0;
        int used = seat * room.numbers();
        int dataStart = 0;
        double[] data = {};
        for (double done = 0; count < Math.min(instructions.size(), INSTRUCTIONS) && done < work; count++) {
            Instruction instruction = instructions.get(count);
            boolean fresh = instruction.data().length > 0 && instruction.data() != data;
            if (used + (fresh ? instruction.data().length : 0) >= (seat + 1) * room.numbers()) {
                break;
            }
            if (fresh) {
                data = instruction.data();
                dataStart = used;
                for (double value : data) {
                    numbers.set(used++, value);
                }
            }
            Instruction.Shape shape = instruction.shape();
            int word = shape.isMove() ? shape.operation() : seat * room.code() + tenant.kernel.word(shape);
            int at = start + DeviceKernel.INSTRUCTION * count;
            put(at, word, shape.left(), shape.right(), shape.base(), shape.out(), used, dataStart);
            numbers.set(used++, instruction.number());
            done += instruction.cost();
        }
        int header = DeviceKernel.HEADER * machines++;
        int region = Math.toIntExact(seat * room.bytes() / Double.BYTES);
        put(header + DeviceKernel.FIRST_ITEM, workItems, region, tenant.members, tenant.slots);
        put(header + DeviceKernel.START, start, start + DeviceKernel.INSTRUCTION * count);
        words.set(DeviceKernel.MACHINES, machines);
        send(Sent.NOTHING);
        workItems += tenant.workItems();
        return count;
    }

    /** Has the machine last recorded leave these rows in the outbox, after those of the machines before it. */
    void send(Sent sent) {
        int at = DeviceKernel.HEADER * (machines - 1) + DeviceKernel.SENT_ROW;
        put(at, sent.firstRow(), sent.rows(), sent.firstMember(), sent.members(), sentDoubles);
        sentDoubles += sent.doubles();
    }

    int workItems() {
        return workItems;
    }

    int sentDoubles() {
        return sentDoubles;
    }

    long bytes() {
        return words.getNumBytesOfSegmentWithHeader()
                + numbers.getNumBytesOfSegmentWithHeader()
                + (room.source().isEmpty() ? code.getNumBytesOfSegmentWithHeader() : 0);
    }

    private void put(int at, int... values) {
        for (int i = 0; i < values.length; i++) {
            words.set(at + i, values[i]);
        }
    }
}
