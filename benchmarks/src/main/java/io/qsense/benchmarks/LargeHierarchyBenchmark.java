package io.qsense.benchmarks;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solution;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Convergence;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.dynamics.internal.Resolution;
import io.qsense.dynamics.internal.bath.Horizon;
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
import io.qsense.model.internal.Waveform;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** A driven qubit in an Ohmic bath with two derivatives, to 1e-4. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 6, time = 250, timeUnit = TimeUnit.MILLISECONDS)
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

    private static final Population MEMBER = Population.of(MODEL, List.of(MODEL.center()));
    private static final Pulse PULSE = Pulse.free(1, 0);

    private Solver solver;
    private Formulation formulation;
    private Resolution confirmed;

    @Setup
    public void findResolution() {
        solver = solver(Dynamics.EXACT).withTolerance(TOLERANCE);
        formulation = Formulation.of(solver, MEMBER, Horizon.of(MEMBER, PULSE));
        confirmed = Resolution.of(
                new Convergence(solver, PULSE, 1).run(formulation, 0).level());
    }

    /** All that a user waits for: the fit of exponents, every level, and the runs that confirm both. */
    @Benchmark
    public Solution solve() {
        return solver.solve(MEMBER, PULSE);
    }

    /** One run at the resolution that this confirms, as in training. */
    @Benchmark
    public void pass(Blackhole sink) {
        try (Propagator propagator = formulation.open(confirmed)) {
            propagator.sample(Waveform.of(PULSE), new double[] {PULSE.duration()}, (lane, path) -> sink.consume(path));
        }
    }
}
