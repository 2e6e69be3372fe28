package io.qsense.dynamics;

class ScalarBackendTest extends BackendContract {
    @Override
    Backend backend() {
        return Backend.of(Backend.Kind.SCALAR);
    }
}
