package io.qsense.dynamics.internal;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.machine.CpuEngine;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.model.UntrustedResultException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Resolves a requested backend to the engine that runs a batch. */
public final class Engines {
    /** Below this, finding out costs more than a device can win. */
    private static final int SMALLEST_DEVICE_BATCH = 4096;

    private record Workload(Optional<String> device, int threads, int log2Members, int log2Cost) {}

    private static final Map<Workload, Engine> FASTER = new ConcurrentHashMap<>();

    private Engines() {}

    /** Fails now, and not in the middle of a run, if the backend cannot work. */
    public static void requireAvailable(Backend backend) {
        if (backend.kind() == Backend.Kind.TORNADO || backend.device().isPresent()) {
            DeviceProvider.require().engine(backend.device());
        }
        cpu(backend);
    }

    /** The name of the engine for stages that never run on a device. */
    public static String cpuName(Backend backend) {
        return cpu(backend).name();
    }

    static CpuEngine cpu(Backend backend) {
        if (backend.kind() == Backend.Kind.SIMD && !CpuEngine.hasVectorApi()) {
            throw new UntrustedResultException(
                    "the simd backend needs the Vector API; start Java with --add-modules jdk.incubator.vector, or use the auto backend");
        }
        boolean vectorized = backend.kind() == Backend.Kind.SIMD
                || (backend.kind() != Backend.Kind.SCALAR && CpuEngine.gainsFromVectors());
        return new CpuEngine(vectorized, backend.threads());
    }

    /** {@code trial} runs a little of the batch on an engine, and returns the nanoseconds that it took. */
    static Engine select(Backend backend, int members, int cost, ToDoubleFunction<Engine> trial) {
        if (backend.kind() == Backend.Kind.TORNADO) {
            return DeviceProvider.require().engine(backend.device());
        }
        Engine cpu = cpu(backend);
        if (backend.kind() != Backend.Kind.AUTO || members < SMALLEST_DEVICE_BATCH || !DeviceProvider.isRunning()) {
            return cpu;
        }
        Workload workload = new Workload(
                backend.device(), backend.threads(), Math.getExponent((double) members), Math.getExponent((double)
                        cost));
        return FASTER.computeIfAbsent(workload, unused -> {
            try {
                return faster(cpu, DeviceProvider.require().engine(backend.device()), trial);
            } catch (UntrustedResultException unusable) {
                if (backend.device().isPresent()) {
                    throw unusable;
                }
                return cpu;
            }
        });
    }

    /** Judges each by its best of three trials, since the first includes compilation. */
    static Engine faster(Engine cpu, Engine device, ToDoubleFunction<Engine> trial) {
        ToDoubleFunction<Engine> best = engine -> DoubleStream.generate(() -> trial.applyAsDouble(engine))
                .limit(3)
                .min()
                .orElseThrow();
        return best.applyAsDouble(device) < best.applyAsDouble(cpu) ? device : cpu;
    }
}
