package io.qsense.dynamics;

import io.qsense.dynamics.internal.machine.VectorKernels;
import org.junit.jupiter.api.BeforeAll;

class SimdBackendTest extends BackendContract {
    @BeforeAll
    static void useVectorsFromTheStart() {
        VectorKernels.turnOn();
    }

    @Override
    Backend backend() {
        return Backend.of(Backend.Kind.SIMD);
    }
}
