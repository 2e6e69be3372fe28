package io.qsense.dynamics.internal.tornado;

import java.util.List;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/** What one launch sends to the device. TornadoVM copies an array to a device only whole, so these are kept small. */
final class Tape {
    static final int INSTRUCTIONS = 2048;

    /** The rows and members that a launch leaves in the outbox. Both counts of members are multiples of a group. */
    record Sent(int firstRow, int rows, int firstMember, int members) {
        static final Sent NOTHING = new Sent(0, 0, 0, 0);

        int doubles() {
            return rows * members;
        }
    }

    final IntArray words = new IntArray(DeviceKernel.HEADER + DeviceKernel.INSTRUCTION * INSTRUCTIONS);
    final DoubleArray numbers;

    /** It can hold any instruction with less data than {@code numbers}. */
    Tape(int numbers) {
        this.numbers = new DoubleArray(numbers);
    }

    /** Records as many of the instructions as fit, or as reach {@code work}, and returns their count. */
    int record(List<Instruction> instructions, Kernel kernel, double work) {
        int count = 0;
        int used = 0;
        int dataStart = 0;
        double[] data = {};
        for (double done = 0; count < Math.min(instructions.size(), INSTRUCTIONS) && done < work; count++) {
            Instruction instruction = instructions.get(count);
            boolean fresh = instruction.data().length > 0 && instruction.data() != data;
            if (used + (fresh ? instruction.data().length : 0) >= numbers.getSize()) {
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
            int word = shape.isMove() ? shape.operation() : kernel.word(shape);
            put(end(count), word, shape.left(), shape.right(), shape.base(), shape.out(), used, dataStart);
            numbers.set(used++, instruction.number());
            done += instruction.cost();
        }
        words.set(DeviceKernel.END, end(count));
        return count;
    }

    void address(int members, int slots, Sent sent) {
        words.set(DeviceKernel.MEMBERS, members);
        words.set(DeviceKernel.SLOTS, slots);
        put(DeviceKernel.SENT_ROW, sent.firstRow(), sent.rows(), sent.firstMember(), sent.members());
    }

    long bytes() {
        return words.getNumBytesOfSegmentWithHeader() + numbers.getNumBytesOfSegmentWithHeader();
    }

    private static int end(int instructions) {
        return DeviceKernel.HEADER + DeviceKernel.INSTRUCTION * instructions;
    }

    private void put(int at, int... values) {
        for (int i = 0; i < values.length; i++) {
            words.set(at + i, values[i]);
        }
    }
}
