package io.qsense.dynamics.internal.machine;

import static io.qsense.dynamics.internal.machine.VectorInterpreter.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** {@link ScalarKernel} on one vector's worth of a machine's {@code lanes}. Operands are offsets into {@code memory}. */
final class OneVectorKernel {
    private OneVectorKernel() {}

    static void apply(
            int[] code,
            double[] weights,
            double[] memory,
            int lanes,
            int left,
            int right,
            int base,
            int out,
            double scale) {
        for (int row = 0, next = 1; row < code[0]; row++) {
            next = applyRow(
                    code,
                    next,
                    weights,
                    memory,
                    lanes,
                    left,
                    right,
                    base + 2 * lanes * row,
                    out + 2 * lanes * row,
                    scale);
        }
    }

    // A method for each row is called often, so C2 compiles it early and whole.
    private static int applyRow(
            int[] code,
            int start,
            double[] weights,
            double[] memory,
            int lanes,
            int left,
            int right,
            int base,
            int out,
            double scale) {
        int linearEnd = start + 2 + 2 * code[start];
        int productEnd = linearEnd + 3 * code[start + 1];
        DoubleVector value = DoubleVector.zero(SPECIES);
        DoubleVector derivative = value;
        for (int next = start + 2; next != linearEnd; next += 2) {
            DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[code[next]]);
            int b = right + 2 * lanes * code[next + 1];
            value = value.add(weight.mul(fromArray(SPECIES, memory, b)));
            derivative = derivative.add(weight.mul(fromArray(SPECIES, memory, b + lanes)));
        }
        for (int next = linearEnd; next != productEnd; next += 3) {
            DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[code[next]]);
            int a = left + 2 * lanes * code[next + 1];
            int b = right + 2 * lanes * code[next + 2];
            DoubleVector factor = fromArray(SPECIES, memory, a);
            DoubleVector variable = fromArray(SPECIES, memory, b);
            value = value.add(weight.mul(factor.mul(variable)));
            derivative = derivative.add(weight.mul(factor.mul(fromArray(SPECIES, memory, b + lanes))
                    .add(fromArray(SPECIES, memory, a + lanes).mul(variable))));
        }
        DoubleVector step = DoubleVector.broadcast(SPECIES, scale);
        fromArray(SPECIES, memory, base).add(step.mul(value)).intoArray(memory, out);
        fromArray(SPECIES, memory, base + lanes).add(step.mul(derivative)).intoArray(memory, out + lanes);
        return productEnd;
    }
}
