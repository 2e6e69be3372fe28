package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Program;

/**
 * One instruction of a machine, before it is put on a tape.
 *
 * @param data a program's weights, which consecutive instructions share, or the values of a row
 */
@SuppressWarnings("ArrayRecordComponent")
record Instruction(Shape shape, double number, double[] data, int cost) {
    private static final double[] NOTHING = {};

    /** A program's id with the first slots of its operands. A move has its own words there; see {@link DeviceKernel}. */
    record Shape(int operation, int left, int right, int base, int out) {
        boolean isMove() {
            return operation < 0;
        }
    }

    static Instruction apply(Program program, int left, int right, int base, int out, double scale, double[] weights) {
        return new Instruction(new Shape(program.id(), left, right, base, out), scale, weights, program.cost());
    }

    static Instruction copy(int fromRow, int toRow, int rows) {
        return new Instruction(new Shape(DeviceKernel.COPY, toRow, rows, fromRow, 0), 0, NOTHING, rows);
    }

    static Instruction fill(int firstRow, int rows, int firstMember, int members, double value) {
        return new Instruction(
                new Shape(DeviceKernel.FILL, firstRow, rows, firstMember, members), value, NOTHING, rows);
    }

    static Instruction load(int row, int firstMember, double[] values) {
        return new Instruction(new Shape(DeviceKernel.LOAD, row, values.length, firstMember, 0), 0, values, 1);
    }
}
