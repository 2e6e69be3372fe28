package io.qsense.dynamics.internal.machine;

/**
 * What a {@link Program} means, for one lane. The scalar backend calls it, and the other kernels follow it.
 *
 * <p>No kernel fuses a multiplication with an addition: TornadoVM has no {@code Math.fma}, and without it the CPU's backends
 * give the same bits.
 */
public final class ScalarKernel {
    private ScalarKernel() {}

    /** The program starts at {@code code[start]}, and its weights at {@code weights[table]}. */
    public static void apply(
            int[] code,
            int start,
            double[] weights,
            int table,
            double[] memory,
            int lanes,
            int lane,
            int left,
            int right,
            int base,
            int out,
            double scale) {
        int rows = code[start];
        int next = start + 1;
        for (int row = 0; row < rows; row++) {
            int linearTerms = code[next];
            int products = code[next + 1];
            next += 2;
            double value = 0;
            double derivative = 0;
            for (int term = 0; term < linearTerms; term++) {
                double weight = weights[table + code[next]];
                int b = 2 * lanes * (right + code[next + 1]) + lane;
                value += weight * memory[b];
                derivative += weight * memory[b + lanes];
                next += 2;
            }
            for (int term = 0; term < products; term++) {
                double weight = weights[table + code[next]];
                int a = 2 * lanes * (left + code[next + 1]) + lane;
                int b = 2 * lanes * (right + code[next + 2]) + lane;
                value += weight * (memory[a] * memory[b]);
                derivative += weight * (memory[a] * memory[b + lanes] + memory[a + lanes] * memory[b]);
                next += 3;
            }
            int from = 2 * lanes * (base + row) + lane;
            int to = 2 * lanes * (out + row) + lane;
            memory[to] = memory[from] + scale * value;
            memory[to + lanes] = memory[from + lanes] + scale * derivative;
        }
    }
}
