package io.qsense.testing;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.model.Measurement;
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
import java.util.stream.Stream;

/** Qubits with unknowns, small enough to design for in a test. */
public final class DesignModels {
    public static final Solver SOLVER = Solver.of(Dynamics.EXACT);

    private static final OperatorSum HALF_Z = OperatorSum.pauli(0, 0, 0.5);

    private DesignModels() {}

    /** From x and read in x, the signal is exp(−σ²t²/2). */
    public static Model quasiStatic(double from, double to) {
        return ramsey(
                List.of(Parameter.logFlat("sigma", from, to)),
                OperatorSum.pauli(0, 0, 0),
                List.of(Noise.of("quasi-static", HALF_Z, Map.of("sigma", Quantity.named("sigma")))));
    }

    /** No noise: the qubit turns at the sum of these parameters. */
    public static Model precessing(Parameter... frequencies) {
        return ramsey(
                List.of(frequencies),
                Stream.of(frequencies)
                        .map(each -> HALF_Z.times(Quantity.named(each.name())))
                        .reduce(OperatorSum::plus)
                        .orElseThrow(),
                List.of());
    }

    /** Ornstein-Uhlenbeck dephasing of unknown strength, under two controls of uncertain gain and a faulty readout. */
    public static Model driven() {
        Quantity gain = Quantity.named("gain");
        return Model.of(
                List.of(Parameter.logFlat("sigma", 0.8, 1.25), Parameter.gaussian("gain", 1, 0.02)),
                OperatorSum.pauli(0, 0, 0),
                List.of(
                        OperatorSum.pauli(0.5, 0, 0).times(gain),
                        OperatorSum.pauli(0, 0.5, 0).times(gain)),
                OperatorSum.of(Operator.state(2, Vector3.Z)),
                List.of(Noise.of(
                        "ornstein-uhlenbeck",
                        HALF_Z,
                        Map.of("sigma", Quantity.named("sigma"), "correlationTime", Quantity.of(1.5)))),
                Measurement.of(new Readout(Vector3.Z, 0.02, 0.01)));
    }

    private static Model ramsey(List<Parameter> parameters, OperatorSum drift, List<Noise> noise) {
        return Model.of(
                parameters,
                drift,
                List.of(),
                OperatorSum.of(Operator.state(2, Vector3.X)),
                noise,
                Measurement.along(2, Vector3.X));
    }
}
