package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.DeviceChoice;
import io.qsense.dynamics.internal.DeviceProvider;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.model.UntrustedResultException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/** Finds devices through TornadoVM's runtime. */
public final class TornadoDevices implements DeviceProvider {
    // A device's compiled plans are worth keeping for the life of the process.
    private static final Map<String, DeviceEngine> ENGINES = new ConcurrentHashMap<>();

    static {
        // TornadoVM reads these once, when it starts: no silent fall-back to Java, and the CPU's own rounding.
        // CUDA's compiler fuses multiplications regardless, so there the last bits differ.
        Stream.of("tornado.recover.bailout", "tornado.enable.fma", "tornado.enable.fastMathOptimizations")
                .forEach(option -> System.setProperty(option, "False"));
    }

    @Override
    public List<Device> devices() {
        return List.copyOf(discover().keySet());
    }

    @Override
    public Engine engine(Optional<String> idOrName) {
        Map<Device, TornadoDevice> found = discover();
        Device chosen = DeviceChoice.of(List.copyOf(found.keySet()), idOrName);
        return ENGINES.computeIfAbsent(
                chosen.id(), id -> new DeviceEngine(Objects.requireNonNull(found.get(chosen)), chosen));
    }

    static Map<Device, TornadoDevice> discover() {
        Map<Device, TornadoDevice> found = new LinkedHashMap<>();
        try {
            TornadoRuntime runtime = TornadoRuntimeProvider.getTornadoRuntime();
            // A full SDK offers one device through several backends, SPIR-V first. The kernels are tested on OpenCL.
            List<Integer> backends = IntStream.range(0, runtime.getNumBackends())
                    .boxed()
                    .sorted(Comparator.comparing(
                            backend -> runtime.getBackendType(backend) != TornadoVMBackendType.OPENCL))
                    .toList();
            for (int backend : backends) {
                List<TornadoDevice> devices = runtime.getBackend(backend).getAllDevices();
                for (int index = 0; index < devices.size(); index++) {
                    TornadoDevice device = devices.get(index);
                    found.put(
                            new Device(
                                    backend + ":" + index,
                                    device.getPhysicalDevice().getDeviceName().strip(),
                                    device.getDeviceType().name(),
                                    device.getDeviceContext().isFP64Supported(),
                                    device.getMaxGlobalMemory()),
                            device);
                }
            }
        } catch (RuntimeException | TornadoInternalError | LinkageError failure) {
            Throwable cause = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                    .reduce((outer, inner) -> inner)
                    .orElse(failure);
            throw new UntrustedResultException(
                    "TornadoVM found no device: " + cause + ". Install an OpenCL driver, and check it with clinfo",
                    failure);
        }
        return found;
    }
}
