package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.DeviceChoice;
import io.qsense.dynamics.internal.DeviceProvider;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.model.InvalidInputException;
import io.qsense.model.UntrustedResultException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/** Finds devices through TornadoVM's runtime. */
public final class TornadoDevices implements DeviceProvider {
    // A device's compiled plans are worth keeping for the life of the process.
    private static final Map<String, DeviceEngine> ENGINES = new ConcurrentHashMap<>();

    private static final String MEMORY_LIMIT = "tornado.device.memory";
    private static final Pattern SIZE = Pattern.compile("(\\d{1,9})([MG])B");

    static {
        // TornadoVM reads these once, when it starts: no silent fall-back to Java, and the CPU's own rounding.
        // CUDA's compiler fuses multiplications regardless, so there the last bits differ.
        Stream.of("tornado.recover.bailout", "tornado.enable.fma", "tornado.enable.fastMathOptimizations")
                .forEach(option -> System.setProperty(option, "False"));
        // Left alone, it would use 4 GB of any device.
        System.getProperties().putIfAbsent(MEMORY_LIMIT, "1024GB");
    }

    @Override
    public List<Device> devices() {
        return List.copyOf(discover().keySet());
    }

    @Override
    public Engine engine(Optional<String> idOrName) {
        Map<Device, TornadoDevice> found = discover();
        Device chosen = DeviceChoice.of(List.copyOf(found.keySet()), idOrName);
        TornadoDevice device = Objects.requireNonNull(found.get(chosen));
        return ENGINES.computeIfAbsent(
                chosen.id(),
                id -> new DeviceEngine(device, chosen, memoryOf(device), DeviceEngine.Unrolling.on(device)));
    }

    /** A CPU device takes the host's memory, so the heap's limit is the best sign of what the user can spare. */
    static DeviceMemory memoryOf(TornadoDevice device) {
        long spare = device.getDeviceType() == TornadoDeviceType.CPU
                ? Runtime.getRuntime().maxMemory()
                : Long.MAX_VALUE;
        Matcher limit = SIZE.matcher(System.getProperty(MEMORY_LIMIT));
        if (!limit.matches()) {
            throw new InvalidInputException(
                    MEMORY_LIMIT + " is " + System.getProperty(MEMORY_LIMIT) + "; give a size such as 512MB or 8GB");
        }
        long allowed = Long.parseLong(limit.group(1)) * (limit.group(2).equals("G") ? 1 << 30 : 1 << 20);
        return DeviceMemory.of(
                Math.min(Math.min(spare, allowed), device.getMaxGlobalMemory()), device.getMaxAllocMemory());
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
