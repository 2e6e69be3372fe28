package io.qsense.dynamics.internal.machine;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarKernel} on the four lanes of a {@link RowMachine} at once. Operands are offsets into {@code memory}. */
final class RowKernel {
    /** Narrower vector units would emulate it, which is far slower than plain Java. */
    static final boolean FITS = DoubleVector.SPECIES_PREFERRED.length() >= RowMachine.LANES;

    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;
    private static final int LANES = RowMachine.LANES;
    private static final int SLOT = 2 * LANES;

    private RowKernel() {}

    static void apply(
            int[] code, double[] weights, double[] memory, int left, int right, int base, int out, double scale) {
        for (int row = 0, next = 1; row < code[0]; row++) {
            next = applyRow(code, next, weights, memory, left, right, base + SLOT * row, out + SLOT * row, scale);
        }
    }

    // A method for each row is called often, so C2 compiles it early and whole.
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
        DoubleVector value = DoubleVector.zero(SPECIES);
        DoubleVector derivative = value;
        for (int next = start + 2; next != linearEnd; next += 2) {
            DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[code[next]]);
            int b = right + SLOT * code[next + 1];
            value = value.add(weight.mul(fromArray(SPECIES, memory, b)));
            derivative = derivative.add(weight.mul(fromArray(SPECIES, memory, b + LANES)));
        }
        for (int next = linearEnd; next != productEnd; next += 3) {
            DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[code[next]]);
            int a = left + SLOT * code[next + 1];
            int b = right + SLOT * code[next + 2];
            DoubleVector factor = fromArray(SPECIES, memory, a);
            DoubleVector variable = fromArray(SPECIES, memory, b);
            value = value.add(weight.mul(factor.mul(variable)));
            derivative = derivative.add(weight.mul(factor.mul(fromArray(SPECIES, memory, b + LANES))
                    .add(fromArray(SPECIES, memory, a + LANES).mul(variable))));
        }
        DoubleVector step = DoubleVector.broadcast(SPECIES, scale);
        fromArray(SPECIES, memory, base).add(step.mul(value)).intoArray(memory, out);
        fromArray(SPECIES, memory, base + LANES).add(step.mul(derivative)).intoArray(memory, out + LANES);
        return productEnd;
    }
}
