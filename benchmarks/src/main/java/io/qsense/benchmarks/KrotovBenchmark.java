package io.qsense.benchmarks;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.Propagator;
import java.util.List;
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

/** One whole iteration on the leading order: co-states, backward pass, sweep, and the refresh of Ō. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 7, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 12, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class KrotovBenchmark extends MemoryStudy {
    /** So small that the pulse, and with it the work, stays the same over a run. */
    private static final double GAIN = 1e-7;

    @Param("400")
    public int segments;

    private Propagator propagator;
    private List<ProbeState> states;

    @Setup
    public void open() {
        propagator = open(solver(Dynamics.LEADING_ORDER), ensemble(PROBE, BATH), 0);
        states = propagator.refresh(pulse(segments));
    }

    @Benchmark
    public List<ProbeState> iteration() {
        Propagator.Sweep sweep =
                propagator.sweep(costates(states), (segment, slope, amplitudes) -> amplitudes[0] += GAIN * slope[0]);
        states = propagator.refresh(sweep.pulse());
        return states;
    }

    @TearDown
    public void close() {
        propagator.close();
    }
}
