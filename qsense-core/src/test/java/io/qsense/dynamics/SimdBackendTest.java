package io.qsense.dynamics;

class SimdBackendTest extends BackendContract {
    @Override
    Backend backend() {
        return Backend.of(Backend.Kind.SIMD);
    }
}
