package io.qsense.benchmarks;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solution;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.PulseTarget;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A whole call of the solver on the reference pulse, with its search for step and depth and the run that confirms them. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 3, time = 1)
public class SweepBenchmark extends MemoryStudy {
    @Param({"EXACT", "LEADING_ORDER"})
    public Dynamics dynamics;

    private Ensemble ensemble;
    private Pulse pulse;

    @Setup
    public void read() throws URISyntaxException {
        ensemble = ensemble(PROBE, BATH);
        pulse = PulseFile.read(
                Path.of(Objects.requireNonNull(getClass().getResource("/pulse.csv"))
                        .toURI()),
                new PulseTarget(PROBE.controls(), DURATION, Optional.empty()));
    }

    @Benchmark
    public Solution sweep() {
        return solver(dynamics).withTolerance(1e-6).solve(ensemble, pulse);
    }
}
