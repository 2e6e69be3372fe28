package io.qsense.dynamics.internal.machine;

import io.qsense.internal.support.MemoryBudget;

/** This JVM's threads, with or without the Vector API. */
public record CpuEngine(boolean vectorized, int threads) implements Engine {
    public static boolean hasVectorApi() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    public static boolean gainsFromVectors() {
        return hasVectorApi() && VectorUnit.obstacle().isEmpty();
    }

    @Override
    public String name() {
        return vectorized ? "simd" : "scalar";
    }

    @Override
    public int lanes(int members, int slots) {
        return Machine.GROUP;
    }

    @Override
    public long residentBytes() {
        return MemoryBudget.bytes();
    }

    @Override
    public Machine open(ProgramSet programs, int lanes, int members, int slots) {
        return vectorized ? new SimdMachine(programs, members, slots) : new ScalarMachine(programs, members, slots);
    }
}
