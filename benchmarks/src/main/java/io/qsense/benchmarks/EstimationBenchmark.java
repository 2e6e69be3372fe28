package io.qsense.benchmarks;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.Counts;
import io.qsense.estimation.Estimate;
import io.qsense.estimation.Estimator;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hipparchus.random.Well19937c;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Maximum likelihood from counts in two bases, on a response curve that is already tabulated. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 8, time = 250, timeUnit = TimeUnit.MILLISECONDS)
// It allocates, and in a large young generation it would time the first touch of fresh pages.
@Fork(jvmArgsAppend = "-Xmn16m")
public class EstimationBenchmark {
    private Estimator estimator;
    private List<Counts> counts;

    @Setup
    public void simulate() {
        Solver solver = Solver.of(Dynamics.EXACT);
        Pulse pulse = MemoryStudy.pulse(40);
        estimator = new Estimator(
                solver, MemoryStudy.PROBE, MemoryStudy.BATH, BathParameter.MEMORY_RATE, MemoryStudy.RANGE, pulse);
        Vector3 bloch = solver.solve(
                        new Ensemble(MemoryStudy.PROBE, BathParameter.MEMORY_RATE, List.of(MemoryStudy.BATH)), pulse)
                .finalStates()
                .get(0)
                .bloch();
        counts = Stream.of(Vector3.Y, Vector3.Z)
                .map(axis -> Counts.simulate(Readout.ideal(axis), bloch, 1_000_000, new Well19937c(1)))
                .toList();
    }

    @Benchmark
    public Estimate estimate() {
        return estimator.estimate(counts);
    }
}
