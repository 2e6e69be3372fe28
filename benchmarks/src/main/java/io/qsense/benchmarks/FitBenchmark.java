package io.qsense.benchmarks;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.Fit;
import io.qsense.estimation.Fitter;
import io.qsense.estimation.Observation;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Quantity;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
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

/** Three unknowns of an NV centre from 20 Ramsey and 20 echo rows, in closed form, on one thread. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 8, time = 250, timeUnit = TimeUnit.MILLISECONDS)
// It allocates, and in a large young generation it would time the first touch of fresh pages.
@Fork(jvmArgsAppend = "-Xmn16m")
public class FitBenchmark {
    private static final OperatorSum HALF_Z = OperatorSum.pauli(0, 0, 0.5);
    private static final Solver SOLVER = Solver.of(Dynamics.EXACT)
            .withBackend(Backend.of(Backend.Kind.SCALAR).withThreads(1));
    private static final Model MODEL = Model.of(
            List.of(
                    Parameter.logFlat("sigma", 1, 10),
                    Parameter.logFlat("tau", 3, 200),
                    Parameter.flat("detuning", 0, 60)),
            HALF_Z.times(Quantity.named("detuning")),
            List.of(OperatorSum.pauli(0.5, 0, 0)),
            OperatorSum.of(Operator.state(2, Vector3.X)),
            List.of(Noise.of(
                    "ornstein-uhlenbeck",
                    HALF_Z,
                    Map.of("sigma", Quantity.named("sigma"), "correlationTime", Quantity.named("tau")))),
            io.qsense.model.Measurement.along(2, Vector3.X));
    private static final List<Experiment> EXPERIMENTS = IntStream.rangeClosed(1, 20)
            .boxed()
            .flatMap(i -> Stream.of(Sequence.free(0.04 * i), Sequence.cpmg(0.25 * i, 1)))
            .map(Experiment::of)
            .toList();

    private List<Observation> counts;
    private Fitter surveyed;

    @Setup
    public void simulate() {
        RandomGenerator random = new Well19937c(1);
        counts = new Predictor(SOLVER, MODEL, EXPERIMENTS)
                .predict(Population.of(MODEL, List.of(new double[] {3.6, 25, 19}))).get(0).orElseThrow().stream()
                        .map(chances -> Observation.simulate(chances, 2000, random))
                        .toList();
        surveyed = new Fitter(SOLVER, MODEL, EXPERIMENTS);
        surveyed.locate(counts);
    }

    /** The survey, the search and the profile intervals. */
    @Benchmark
    public Fit fit() {
        return new Fitter(SOLVER, MODEL, EXPERIMENTS).fit(counts);
    }

    /** One more data set on a survey that is kept, as when a plan is played. */
    @Benchmark
    public Fit locate() {
        return surveyed.locate(counts);
    }
}
