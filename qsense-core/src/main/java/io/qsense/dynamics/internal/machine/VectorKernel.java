package io.qsense.dynamics.internal.machine;

/** One program, applied to the first {@code members} lanes of a group. Operands are offsets into {@code memory}. */
interface VectorKernel {
    void apply(double[] weights, double[] memory, int left, int right, int base, int out, double scale, int members);
}
