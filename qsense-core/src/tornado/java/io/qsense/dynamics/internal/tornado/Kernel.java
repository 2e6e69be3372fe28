package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Program;
import java.util.Arrays;
import java.util.List;

/** What a device runs for one set of programs, and the word by which a tape calls each of them. */
sealed interface Kernel permits Kernel.Interpreter, UnrolledKernel {
    /** For a shape that is no move. */
    int word(Instruction.Shape shape);

    /** The programs as data; empty if they are compiled in. */
    int[] code();

    /** OpenCL C; empty for {@link DeviceKernel}. */
    String source();

    int membersInAWorkItem();

    /** {@link DeviceKernel}, to which a program is the place of its code. */
    final class Interpreter implements Kernel {
        private final int[] code;
        private final int[] starts;

        Interpreter(List<Program> programs) {
            code = programs.stream()
                    .flatMapToInt(program -> Arrays.stream(program.code()))
                    .toArray();
            starts = new int[programs.size() + 1];
            programs.forEach(program -> starts[program.id() + 1] = starts[program.id()] + program.code().length);
        }

        @Override
        public int word(Instruction.Shape shape) {
            return starts[shape.operation()];
        }

        @Override
        public int[] code() {
            return code;
        }

        @Override
        public String source() {
            return "";
        }

        @Override
        public int membersInAWorkItem() {
            return 1;
        }
    }
}
