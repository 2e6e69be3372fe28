package io.qsense.benchmarks;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.model.Pulse;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The mean QFI with its adjoint gradient, on the exact dynamics at depth 8 and the tolerance of training. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 14, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 10, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class GradientBenchmark extends MemoryStudy {
    @Param("400")
    public int segments;

    private Propagator propagator;
    private Pulse pulse;

    @Setup
    public void open() {
        propagator = open(solver(Dynamics.EXACT).withTolerance(5e-4), ensemble(PROBE, BATH), 3);
        pulse = pulse(segments);
    }

    @Benchmark
    public double[] gradient() {
        return propagator.gradient(pulse, OnBackend::costates);
    }

    @TearDown
    public void close() {
        propagator.close();
    }
}
