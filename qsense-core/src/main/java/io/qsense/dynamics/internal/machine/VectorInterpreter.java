package io.qsense.dynamics.internal.machine;

import static io.qsense.dynamics.internal.machine.HeapMachine.SLOT;
import static io.qsense.dynamics.internal.machine.Machine.GROUP;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarKernel} on two vectors of lanes at a time, which halves the cost of decoding each term. */
final class VectorInterpreter implements VectorKernel {
    /** Every kernel uses this one. A second species in the process makes C2 box the vectors of both, at 20 times the cost. */
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > GROUP / 2
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    static final int WIDTH = SPECIES.length();

    private final int[] code;

    VectorInterpreter(Program program) {
        code = program.code();
    }

    @Override
    public void apply(
            double[] weights, double[] memory, int left, int right, int base, int out, double scale, int members) {
        if (members <= WIDTH) {
            OneVectorKernel.apply(code, weights, memory, GROUP, left, right, base, out, scale);
            return;
        }
        for (int lane = 0; lane < members; lane += 2 * WIDTH) {
            applyToPair(weights, memory, left + lane, right + lane, base + lane, out + lane, scale);
        }
    }

    // No helper may take or return a vector: C2 stops inlining in a method this large, and would box it.
    private void applyToPair(double[] weights, double[] memory, int left, int right, int base, int out, double scale) {
        int next = 1;
        for (int row = 0; row < code[0]; row++) {
            int linearEnd = next + 2 + 2 * code[next];
            int productEnd = linearEnd + 3 * code[next + 1];
            DoubleVector value0 = DoubleVector.zero(SPECIES);
            DoubleVector value1 = value0;
            DoubleVector derivative0 = value0;
            DoubleVector derivative1 = value0;
            // Rows are short. Ending on != keeps C2 from unrolling these loops, which costs more than it saves.
            for (next += 2; next != linearEnd; next += 2) {
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[code[next]]);
                int b = right + SLOT * code[next + 1];
                value0 = value0.add(weight.mul(fromArray(SPECIES, memory, b)));
                value1 = value1.add(weight.mul(fromArray(SPECIES, memory, b + WIDTH)));
                derivative0 = derivative0.add(weight.mul(fromArray(SPECIES, memory, b + GROUP)));
                derivative1 = derivative1.add(weight.mul(fromArray(SPECIES, memory, b + GROUP + WIDTH)));
            }
            for (; next != productEnd; next += 3) {
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[code[next]]);
                int a = left + SLOT * code[next + 1];
                int b = right + SLOT * code[next + 2];
                DoubleVector a0 = fromArray(SPECIES, memory, a);
                DoubleVector b0 = fromArray(SPECIES, memory, b);
                DoubleVector a1 = fromArray(SPECIES, memory, a + WIDTH);
                DoubleVector b1 = fromArray(SPECIES, memory, b + WIDTH);
                value0 = value0.add(weight.mul(a0.mul(b0)));
                value1 = value1.add(weight.mul(a1.mul(b1)));
                derivative0 = derivative0.add(weight.mul(a0.mul(fromArray(SPECIES, memory, b + GROUP))
                        .add(fromArray(SPECIES, memory, a + GROUP).mul(b0))));
                derivative1 = derivative1.add(weight.mul(a1.mul(fromArray(SPECIES, memory, b + GROUP + WIDTH))
                        .add(fromArray(SPECIES, memory, a + GROUP + WIDTH).mul(b1))));
            }
            DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
            int from = base + SLOT * row;
            int to = out + SLOT * row;
            fromArray(SPECIES, memory, from).add(factor.mul(value0)).intoArray(memory, to);
            fromArray(SPECIES, memory, from + WIDTH).add(factor.mul(value1)).intoArray(memory, to + WIDTH);
            fromArray(SPECIES, memory, from + GROUP)
                    .add(factor.mul(derivative0))
                    .intoArray(memory, to + GROUP);
            fromArray(SPECIES, memory, from + GROUP + WIDTH)
                    .add(factor.mul(derivative1))
                    .intoArray(memory, to + GROUP + WIDTH);
        }
    }
}
