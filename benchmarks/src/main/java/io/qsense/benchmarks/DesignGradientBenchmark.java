package io.qsense.benchmarks;

import io.qsense.control.internal.lbfgs.BoundedFunction;
import io.qsense.design.Budget;
import io.qsense.design.Design;
import io.qsense.design.internal.Prior;
import io.qsense.design.internal.Problem;
import io.qsense.design.internal.ShapedPrecision;
import io.qsense.dynamics.Dynamics;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Quantity;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A design's criterion with its gradient by four pulses, their lengths and their shares: four unknowns, at 16 draws. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 11, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 10, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class DesignGradientBenchmark extends OnBackend {
    private ShapedPrecision function;
    private double[] position;

    @Setup
    public void open() {
        Model model = dephasing();
        Design design = Design.of(8, Budget.shots(100_000)).withMaxAmplitude(5);
        function = ShapedPrecision.ofGuesses(
                Problem.of(solver(Dynamics.EXACT), model, design, new Prior(model, 1)), 4, 16);
        position = function.position(1, 1, 1, 1);
        if (Double.isNaN(gradient().value())) {
            throw new IllegalStateException("the pulses have no value, so only a refusal would be timed");
        }
    }

    @Benchmark
    public BoundedFunction.Sample gradient() {
        return function.at(position);
    }

    @TearDown
    public void close() {
        function.close();
    }

    private static Model dephasing() {
        OperatorSum halfZ = OperatorSum.pauli(0, 0, 0.5);
        Quantity gain = Quantity.named("gain");
        return Model.of(
                List.of(
                        Parameter.logFlat("sigma", 0.8, 2),
                        Parameter.logFlat("tau", 0.7, 2.5),
                        Parameter.gaussian("detuning", 0, 0.06),
                        Parameter.gaussian("gain", 1, 0.02)),
                halfZ.times(Quantity.named("detuning")),
                List.of(
                        OperatorSum.pauli(0.5, 0, 0).times(gain),
                        OperatorSum.pauli(0, 0.5, 0).times(gain)),
                OperatorSum.of(Operator.state(2, Vector3.Z)),
                List.of(Noise.of(
                        "ornstein-uhlenbeck",
                        halfZ,
                        Map.of("sigma", Quantity.named("sigma"), "correlationTime", Quantity.named("tau")))),
                io.qsense.model.Measurement.of(new Readout(Vector3.Z, 0.02, 0.01)));
    }
}
