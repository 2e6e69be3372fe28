package io.qsense.dynamics.internal;

import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.model.UntrustedResultException;
import java.util.List;
import java.util.Optional;

/** The door to the TornadoVM source set, which a build may lack and a JVM may be unable to run. */
public interface DeviceProvider {
    /** Set by the SDK's argument file. */
    String RUNTIME_PROPERTY = "tornado.load.runtime.implementation";

    String IMPLEMENTATION = "io.qsense.dynamics.internal.tornado.TornadoDevices";

    List<Device> devices();

    /** The device that {@code idOrName} selects, or else the one that {@link DeviceChoice} prefers. */
    Engine engine(Optional<String> idOrName);

    static boolean isBuiltIn() {
        return DeviceProvider.class.getResource("/" + IMPLEMENTATION.replace('.', '/') + ".class") != null;
    }

    static boolean isRunning() {
        return isBuiltIn() && System.getProperty(RUNTIME_PROPERTY) != null;
    }

    static DeviceProvider require() {
        if (!isBuiltIn()) {
            throw new UntrustedResultException(
                    "no TornadoVM device: this build of qsense has no device kernels. Install the TornadoVM SDK, set TORNADOVM_HOME, and build again with JDK 25; or use the simd backend");
        }
        if (!isRunning()) {
            throw new UntrustedResultException(
                    "no TornadoVM device: this JVM was not started for TornadoVM. Set TORNADOVM_HOME and run JDK 25 with the SDK's argument file; or use the simd backend");
        }
        try {
            return Class.forName(IMPLEMENTATION)
                    .asSubclass(DeviceProvider.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError failure) {
            throw new UntrustedResultException("TornadoVM did not start: " + failure, failure);
        }
    }
}
