package io.qsense.dynamics.internal.machine;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Turns a program into a class without a loop over terms: {@link VectorInterpreter}, unrolled for that program. */
final class KernelGenerator {
    // The local variables of VectorKernel.apply, which every generated method shares.
    static final int WEIGHTS = 1;
    static final int MEMORY = 2;
    static final int LEFT = 3;
    static final int RIGHT = 4;
    static final int BASE = 5;
    static final int OUT = 6;
    static final int SCALE = 7;
    static final int MEMBERS = 9;
    static final int FIRST_FREE = 10;

    /** Past about this cost in one method, C2 stops inlining the Vector API and boxes every vector. */
    private static final int COST_OF_A_METHOD = 32;

    private static final String NAME = Type.getInternalName(VectorKernel.class) + "Unrolled";
    private static final String SIGNATURE = "([D[DIIIIDI)V";
    private static final String OBJECT = "java/lang/Object";

    private KernelGenerator() {}

    static boolean accepts(Program program) {
        return program.rows().stream().allMatch(row -> row.size() < COST_OF_A_METHOD);
    }

    static VectorKernel generate(Program program) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(Opcodes.V17, ACC_FINAL, NAME, null, OBJECT, new String[] {Type.getInternalName(VectorKernel.class)});
        writeConstructor(type);
        List<List<Program.Term>> rows = program.rows();
        int parts = 0;
        for (int row = 0; row < rows.size(); parts++) {
            MethodVisitor method = type.visitMethod(Opcodes.ACC_PRIVATE, "rows" + parts, SIGNATURE, null, null);
            RowWriter writer = new RowWriter(method, program.twoOperands());
            int cost = 0;
            do {
                cost += rows.get(row).size() + 1;
                writer.write(row, rows.get(row));
                row++;
            } while (row < rows.size() && cost + rows.get(row).size() < COST_OF_A_METHOD);
            end(method);
        }
        writeLoopOverLanes(type, parts);
        try {
            Class<?> kernel = MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass();
            return (VectorKernel) kernel.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("a generated kernel did not load", failure);
        }
    }

    private static void writeConstructor(ClassWriter type) {
        MethodVisitor method = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        method.visitVarInsn(ALOAD, 0);
        method.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        end(method);
    }

    /** lane = 0; do { rows0(…); rows1(…); advance the operands and lane by one vector; } while (lane < members). */
    private static void writeLoopOverLanes(ClassWriter type, int parts) {
        MethodVisitor method = type.visitMethod(ACC_PUBLIC, "apply", SIGNATURE, null, null);
        int lane = FIRST_FREE;
        method.visitInsn(Opcodes.ICONST_0);
        method.visitVarInsn(ISTORE, lane);
        Label top = new Label();
        method.visitLabel(top);
        for (int part = 0; part < parts; part++) {
            IntStream.of(0, WEIGHTS, MEMORY).forEach(local -> method.visitVarInsn(ALOAD, local));
            IntStream.of(LEFT, RIGHT, BASE, OUT).forEach(local -> method.visitVarInsn(ILOAD, local));
            method.visitVarInsn(DLOAD, SCALE);
            method.visitVarInsn(ILOAD, MEMBERS);
            method.visitMethodInsn(INVOKESPECIAL, NAME, "rows" + part, SIGNATURE, false);
        }
        IntStream.of(LEFT, RIGHT, BASE, OUT, lane)
                .forEach(local -> method.visitIincInsn(local, VectorInterpreter.WIDTH));
        method.visitVarInsn(ILOAD, lane);
        method.visitVarInsn(ILOAD, MEMBERS);
        method.visitJumpInsn(IF_ICMPLT, top);
        end(method);
    }

    private static void end(MethodVisitor method) {
        method.visitInsn(RETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }
}
