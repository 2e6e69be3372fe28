package io.qsense.benchmarks;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Waveform;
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

/** One pass of the leading order, with derivatives. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 12, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class ForwardBenchmark extends MemoryStudy {
    @Param("400")
    public int segments;

    /** {@code real} is the paper's σz; {@code general} has a complex L and a detuned bath, so nothing vanishes. */
    @Param("real")
    public String structure;

    private Propagator propagator;
    private Pulse pulse;

    @Setup
    public void open() {
        Probe general = new Probe(
                new Vector3(0.2, 0, 0.7),
                PROBE.controls(),
                new Coupling(new Vector3(0.4, 0.1, 0.5), new Vector3(0, -0.3, 0)),
                Vector3.X);
        Ensemble ensemble = structure.equals("real")
                ? ensemble(PROBE, BATH)
                : ensemble(general, BATH.with(BathParameter.CENTER, 0.3));
        propagator = open(solver(Dynamics.LEADING_ORDER), ensemble, 0);
        pulse = pulse(segments);
    }

    @Benchmark
    public double[] forward() {
        double[] signals = new double[members];
        propagator.sample(
                Waveform.of(pulse),
                new double[] {pulse.duration()},
                (member, path) -> signals[member] = path[path.length - 1]);
        return signals;
    }

    @TearDown
    public void close() {
        propagator.close();
    }
}
