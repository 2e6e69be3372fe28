package io.qsense.benchmarks;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import java.util.Locale;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Where a benchmark runs. */
@State(Scope.Benchmark)
public abstract class OnBackend {
    @Param({"simd", "scalar"})
    public String backend;

    /** One thread is the steadier choice on a shared machine. */
    @Param("1")
    public int threads;

    final Solver solver(Dynamics dynamics) {
        Backend chosen = Backend.of(Backend.Kind.valueOf(backend.toUpperCase(Locale.ROOT)))
                .withThreads(threads);
        String device = System.getProperty("qsense.device");
        return Solver.of(dynamics).withBackend(device == null ? chosen : chosen.withDevice(device));
    }
}
