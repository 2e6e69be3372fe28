package io.qsense.dynamics;

import io.qsense.dynamics.internal.DeviceProvider;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;

class TornadoBackendTest extends BackendContract {
    @BeforeEach
    void needsTheSdk() {
        Assumptions.assumeTrue(
                DeviceProvider.isRunning(), "TornadoVM is absent: set TORNADOVM_HOME and build with JDK 25");
    }

    /** CUDA's compiler fuses multiplications with additions. */
    @Override
    double allowedDifference() {
        return 1e-10;
    }

    @Override
    Backend backend() {
        return Backend.of(Backend.Kind.TORNADO);
    }
}
