package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Program;
import io.qsense.dynamics.internal.tornado.Instruction.Shape;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Writes programs as OpenCL C without a loop over terms, adding in the order of the scalar kernel. A slot is a pair of
 * variables, such as {@code s7} and {@code ds7}. No row reads what an earlier one wrote, so each operand is loaded once.
 */
final class StraightLine {
    private final boolean inPrivate;
    private final SortedSet<Integer> used = new TreeSet<>();
    private final SortedSet<Integer> written = new TreeSet<>();
    private final Set<String> declared = new HashSet<>();
    private final StringBuilder text = new StringBuilder();

    private StraightLine(boolean inPrivate) {
        this.inPrivate = inPrivate;
    }

    /** The operands are the slots that a shape names, between {@link #loads} and {@link #stores}. */
    static StraightLine onPrivateVariables() {
        return new StraightLine(true);
    }

    /** The operands are wherever the kernel's pointers {@code left}, {@code right}, {@code base} and {@code out} say. */
    static StraightLine onMemory() {
        return new StraightLine(false);
    }

    String asCase(int label, Program program, Shape shape) {
        text.setLength(0);
        declared.clear();
        int[] code = program.code();
        for (int row = 0, next = 1; row < code[0]; row++) {
            int linearEnd = next + 2 + 2 * code[next];
            int end = linearEnd + 3 * code[next + 1];
            List<String> values = new ArrayList<>();
            List<String> derivatives = new ArrayList<>();
            for (next += 2; next < linearEnd; next += 2) {
                String b = slot("right", shape.right() + code[next + 1]);
                values.add(weight(code[next]) + " * " + b);
                derivatives.add(weight(code[next]) + " * d" + b);
            }
            for (; next < end; next += 3) {
                String a = slot("left", shape.left() + code[next + 1]);
                String b = slot("right", shape.right() + code[next + 2]);
                values.add(weight(code[next]) + " * (%s * %s)".formatted(a, b));
                derivatives.add(weight(code[next]) + " * (%1$s * d%2$s + d%1$s * %2$s)".formatted(a, b));
            }
            String base = slot("base", shape.base() + row);
            assign(shape.out() + row, step(base, values), step("d" + base, derivatives));
        }
        return "case " + label + ": {\n" + text + "break;\n}\n";
    }

    int privateSlots() {
        return used.size();
    }

    String loads() {
        return used.stream().map(slot -> load("s" + slot, "own", slot)).collect(Collectors.joining());
    }

    String stores() {
        return written.stream()
                .map(slot -> store("own", slot, "s" + slot, "ds" + slot))
                .collect(Collectors.joining());
    }

    private static String step(String base, List<String> terms) {
        return terms.isEmpty() ? base : base + " + scale * (" + String.join(" + ", terms) + ")";
    }

    private void assign(int slot, String value, String derivative) {
        if (inPrivate) {
            used.add(slot);
            written.add(slot);
            // The derivative first, since it may read this slot's old value.
            text.append("ds%1$s = %3$s;\ns%1$s = %2$s;\n".formatted(slot, value, derivative));
        } else {
            text.append(store("out", slot, value, derivative));
        }
    }

    private String slot(String operand, int slot) {
        if (inPrivate) {
            used.add(slot);
            return "s" + slot;
        }
        if (declared.add(operand + slot)) {
            text.append(load(operand + slot, operand, slot));
        }
        return operand + slot;
    }

    private String weight(int index) {
        if (declared.add("w" + index)) {
            text.append("double w%1$s = weights[%1$s];\n".formatted(index));
        }
        return "w" + index;
    }

    private static String load(String name, String pointer, int slot) {
        return "real %1$s = GET(%2$s, %3$s), d%1$s = GET(%2$s, %4$s);\n"
                .formatted(name, pointer, 2 * slot, 2 * slot + 1);
    }

    private static String store(String pointer, int slot, String value, String derivative) {
        return "PUT(%1$s, %2$s, %3$s);\nPUT(%1$s, %4$s, %5$s);\n"
                .formatted(pointer, 2 * slot, value, 2 * slot + 1, derivative);
    }
}
