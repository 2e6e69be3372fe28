package io.qsense.benchmarks;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.dynamics.internal.Resolution;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.metrology.QuantumFisher;
import io.qsense.model.Ensemble;
import io.qsense.model.Population;
import java.util.List;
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

    /** One pass at a fixed level, which is what a benchmark times. */
    static Propagator open(Solver solver, Ensemble ensemble, int level) {
        Population population = Population.of(ensemble);
        return Formulation.of(solver, population, Horizon.of(population, MemoryStudy.DURATION, 1))
                .open(Resolution.of(level));
    }

    /** The co-states of the mean QFI. */
    static List<ProbeState> costates(List<ProbeState> states) {
        return states.stream()
                .map(state -> QuantumFisher.gradient(state).times(1.0 / states.size()))
                .toList();
    }

    Solver solver(Dynamics dynamics) {
        Backend chosen = Backend.of(Backend.Kind.valueOf(backend.toUpperCase(Locale.ROOT)))
                .withThreads(threads);
        String device = System.getProperty("qsense.device");
        return Solver.of(dynamics).withBackend(device == null ? chosen : chosen.withDevice(device));
    }
}
