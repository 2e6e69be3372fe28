package io.qsense.benchmarks;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solution;
import io.qsense.model.Coupling;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Quantity;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A driven qubit in an Ohmic bath with two derivatives, to 1e-4: the fit of exponents, every level, and the engine by rows. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class LargeHierarchyBenchmark extends OnBackend {
    /** A continuum is solved to 200 times this. */
    private static final double TOLERANCE = 5e-7;

    private static final Model MODEL = Model.of(
            List.of(Parameter.flat("cutoff", 4, 6), Parameter.flat("heat", 0.1, 0.3)),
            OperatorSum.pauli(0.5, 0, 0),
            List.of(),
            OperatorSum.of(Operator.state(2, Vector3.Z)),
            List.of(
                    Noise.of(
                            "ohmic",
                            OperatorSum.pauli(0, 0, 0.5),
                            Map.of(
                                    "strength",
                                    Quantity.of(0.6 * Math.PI),
                                    "exponent",
                                    Quantity.ONE,
                                    "cutoff",
                                    Quantity.named("cutoff"),
                                    "temperature",
                                    Quantity.named("heat"))),
                    Noise.of(
                            "lindblad",
                            OperatorSum.of(Operator.of(Coupling.SIGMA_MINUS)),
                            Map.of("rate", Quantity.of(0.1))),
                    Noise.of("lindblad", OperatorSum.pauli(0, 0, 1), Map.of("rate", Quantity.of(0.2)))),
            io.qsense.model.Measurement.along(2, Vector3.Z));

    @Benchmark
    public Solution solve() {
        return solver(Dynamics.EXACT)
                .withTolerance(TOLERANCE)
                .solve(Population.of(MODEL, List.of(MODEL.center())), Pulse.free(1, 0));
    }
}
