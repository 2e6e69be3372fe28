package io.qsense.dynamics.internal.machine;

/** A short test would otherwise end before the simd backend leaves its scalar kernel. */
public final class VectorKernels {
    private VectorKernels() {}

    public static void turnOn() {
        HotKernels.useVectors();
    }
}
