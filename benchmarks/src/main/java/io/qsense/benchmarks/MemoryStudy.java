package io.qsense.benchmarks;

import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Range;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The paper's dephasing-memory study at a chosen size. */
@State(Scope.Benchmark)
public abstract class MemoryStudy extends OnBackend {
    static final double DURATION = 8;
    static final Range RANGE = new Range(0.4, 1.2);
    static final Bath BATH = new Bath(0.8, 1, 0);
    static final Probe PROBE = new Probe(Vector3.Z, List.of(new Vector3(0.5, 0.5, 0)), Coupling.SIGMA_Z, Vector3.X);

    @Param({"10", "100", "1000", "10000"})
    public int members;

    final Ensemble ensemble(Probe probe, Bath bath) {
        return Ensemble.of(probe, bath, BathParameter.MEMORY_RATE, RANGE.grid(members));
    }

    static Pulse pulse(int segments) {
        return Pulse.uniform(
                DURATION,
                segments,
                IntStream.range(0, segments)
                        .mapToDouble(segment -> -0.9 + 0.3 * Math.sin(10.0 * segment / segments))
                        .toArray());
    }
}
