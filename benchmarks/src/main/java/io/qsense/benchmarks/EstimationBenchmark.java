package io.qsense.benchmarks;

import io.qsense.model.BathParameter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import io.qsense.estimation.Counts;
import io.qsense.dynamics.Dynamics;
import io.qsense.model.Ensemble;
import io.qsense.estimation.Estimate;
import io.qsense.estimation.Estimator;
import java.util.List;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import io.qsense.model.Pulse;
import io.qsense.model.Readout;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import io.qsense.dynamics.Solver;
import org.openjdk.jmh.annotations.State;
import java.util.stream.Stream;
import java.util.concurrent.TimeUnit;
import io.qsense.model.Vector3;
import org.openjdk.jmh.annotations.Warmup;
import org.hipparchus.random.Well19937c;

/** Maximum likelihood from counts in two bases, on a response curve that is already tabulated. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class EstimationBenchmark {
    private Estimator estimator;
    private List<Counts> counts;

    @Setup
    public void simulate() {
        Solver solver = Solver.of(Dynamics.EXACT);
        Pulse pulse = MemoryStudy.pulse(40);
        estimator = new Estimator(solver, MemoryStudy.PROBE, MemoryStudy.BATH, BathParameter.MEMORY_RATE, MemoryStudy.RANGE, pulse);
        Vector3 bloch = solver.solve(new Ensemble(MemoryStudy.PROBE, BathParameter.MEMORY_RATE, List.of(MemoryStudy.BATH)), pulse).finalStates().get(0).bloch();
        counts = Stream.of(Vector3.Y, Vector3.Z).map(axis -> Counts.simulate(Readout.ideal(axis), bloch, 1_000_000, new Well19937c(1))).toList();
    }

    @Benchmark
    public Estimate estimate() {
        return estimator.estimate(counts);
    }
}
