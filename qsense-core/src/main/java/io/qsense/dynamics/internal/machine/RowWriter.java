package io.qsense.dynamics.internal.machine;

import static io.qsense.dynamics.internal.machine.HeapMachine.SLOT;
import static io.qsense.dynamics.internal.machine.Machine.GROUP;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes rows of a program as straight Vector API bytecode. Each input is loaded once and kept in a local. */
final class RowWriter {
    private static final String VECTOR = "jdk/incubator/vector/DoubleVector";
    private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
    private static final int VALUE = 0;
    private static final int DERIVATIVE = GROUP;

    private record Input(int local, int index) {}

    private final MethodVisitor method;
    private final int left;
    private final Map<Input, Integer> locals = new HashMap<>();

    RowWriter(MethodVisitor method, boolean twoOperands) {
        this.method = method;
        this.left = twoOperands ? KernelGenerator.LEFT : KernelGenerator.RIGHT;
    }

    void write(int row, List<Program.Term> terms) {
        for (int part : new int[] {VALUE, DERIVATIVE}) {
            load(KernelGenerator.BASE, SLOT * row + part);
            for (int i = 0; i < terms.size(); i++) {
                term(terms.get(i), part);
                if (i > 0) {
                    operate("add");
                }
            }
            if (!terms.isEmpty()) {
                broadcast(KernelGenerator.SCALE, 0, () -> method.visitVarInsn(Opcodes.DLOAD, KernelGenerator.SCALE));
                operate("mul");
                operate("add");
            }
            address(KernelGenerator.OUT, SLOT * row + part);
            method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, VECTOR, "intoArray", "([DI)V", false);
        }
    }

    private void term(Program.Term term, int part) {
        broadcast(KernelGenerator.WEIGHTS, term.weight(), () -> {
            method.visitVarInsn(Opcodes.ALOAD, KernelGenerator.WEIGHTS);
            method.visitLdcInsn(term.weight());
            method.visitInsn(Opcodes.DALOAD);
        });
        if (term.isLinear()) {
            load(KernelGenerator.RIGHT, SLOT * term.right() + part);
        } else {
            product(term, VALUE, part);
            if (part == DERIVATIVE) {
                product(term, DERIVATIVE, VALUE);
                operate("add");
            }
        }
        operate("mul");
    }

    private void product(Program.Term term, int leftPart, int rightPart) {
        load(left, SLOT * term.left() + leftPart);
        load(KernelGenerator.RIGHT, SLOT * term.right() + rightPart);
        operate("mul");
    }

    private void operate(String operation) {
        method.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, VECTOR, operation, "(Ljdk/incubator/vector/Vector;)L" + VECTOR + ";", false);
    }

    private void load(int operand, int offset) {
        once(new Input(operand, offset), "fromArray", "[DI", () -> address(operand, offset));
    }

    private void broadcast(int local, int index, Runnable pushDouble) {
        once(new Input(local, index), "broadcast", "D", pushDouble);
    }

    private void once(Input input, String factory, String parameters, Runnable pushArguments) {
        Integer local = locals.get(input);
        if (local == null) {
            local = KernelGenerator.FIRST_FREE + locals.size();
            locals.put(input, local);
            method.visitFieldInsn(Opcodes.GETSTATIC, Type.getInternalName(VectorInterpreter.class), "SPECIES", SPECIES);
            pushArguments.run();
            method.visitMethodInsn(
                    Opcodes.INVOKESTATIC, VECTOR, factory, "(" + SPECIES + parameters + ")L" + VECTOR + ";", false);
            method.visitVarInsn(Opcodes.ASTORE, local);
        }
        method.visitVarInsn(Opcodes.ALOAD, local);
    }

    private void address(int operand, int offset) {
        method.visitVarInsn(Opcodes.ALOAD, KernelGenerator.MEMORY);
        method.visitVarInsn(Opcodes.ILOAD, operand);
        method.visitLdcInsn(offset);
        method.visitInsn(Opcodes.IADD);
    }
}
