package io.qsense.dynamics.internal.machine;

import static io.qsense.dynamics.internal.machine.RowMachine.LANES;
import static io.qsense.dynamics.internal.machine.VectorInterpreter.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** {@link ScalarKernel} where one vector holds a {@link RowMachine}'s whole slot: its values, and then their derivatives. */
final class PackedKernel {
    private static final int SLOT = 2 * LANES;
    private static final VectorMask<Double> DERIVATIVES =
            SPECIES.indexInRange(0, LANES).not();

    private PackedKernel() {}

    /** Operands are offsets into {@code memory}. */
    static void apply(
            int[] code, double[] weights, double[] memory, int left, int right, int base, int out, double scale) {
        for (int row = 0, next = 1; row < code[0]; row++) {
            next = applyRow(code, next, weights, memory, left, right, base + SLOT * row, out + SLOT * row, scale);
        }
    }

    private static int applyRow(
            int[] code,
            int start,
            double[] weights,
            double[] memory,
            int left,
            int right,
            int base,
            int out,
            double scale) {
        int linearEnd = start + 2 + 2 * code[start];
        int productEnd = linearEnd + 3 * code[start + 1];
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int next = start + 2; next != linearEnd; next += 2) {
            sum = sum.add(DoubleVector.broadcast(SPECIES, weights[code[next]])
                    .mul(fromArray(SPECIES, memory, right + SLOT * code[next + 1])));
        }
        for (int next = linearEnd; next != productEnd; next += 3) {
            int a = left + SLOT * code[next + 1];
            int b = right + SLOT * code[next + 2];
            DoubleVector factor = fromArray(SPECIES, memory, a);
            DoubleVector variable = fromArray(SPECIES, memory, b);
            // A load that starts half a slot early has the values where the derivatives belong. The blend drops the
            // rest.
            DoubleVector productRule = fromArray(SPECIES, memory, a - LANES)
                    .mul(variable)
                    .add(factor.mul(fromArray(SPECIES, memory, b - LANES)));
            sum = sum.add(DoubleVector.broadcast(SPECIES, weights[code[next]])
                    .mul(factor.mul(variable).blend(productRule, DERIVATIVES)));
        }
        fromArray(SPECIES, memory, base)
                .add(DoubleVector.broadcast(SPECIES, scale).mul(sum))
                .intoArray(memory, out);
        return productEnd;
    }
}
