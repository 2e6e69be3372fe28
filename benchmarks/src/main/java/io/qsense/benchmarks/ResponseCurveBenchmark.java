package io.qsense.benchmarks;

import io.qsense.dynamics.Dynamics;
import io.qsense.estimation.Estimator;
import io.qsense.model.BathParameter;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** The part of estimation that runs on a backend. It meets many depths, whose kernels take long to warm up. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 15, time = 1)
@Measurement(iterations = 8, time = 1)
public class ResponseCurveBenchmark extends OnBackend {
    @Param("40")
    public int segments;

    @Benchmark
    public Estimator tabulate() {
        return new Estimator(
                solver(Dynamics.EXACT),
                MemoryStudy.PROBE,
                MemoryStudy.BATH,
                BathParameter.MEMORY_RATE,
                MemoryStudy.RANGE,
                MemoryStudy.pulse(segments));
    }
}
