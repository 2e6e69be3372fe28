package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.bath.Environment;
import io.qsense.model.Coupling;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Vector3;
import io.qsense.model.internal.GellMann;
import io.qsense.model.internal.noise.NoiseType;
import java.util.List;
import java.util.Map;

/**
 * The paper's model, which is all that the leading order covers: a known qubit in one Lorentzian bath at zero temperature,
 * with any known jump operators beside it.
 *
 * @param jumps each with its rate
 * @param centered Ω is 0 for every member, and stays so when θ moves
 */
record OpenQubit(
        Vector3 drift,
        List<Vector3> controls,
        Coupling coupling,
        Vector3 initial,
        List<Map.Entry<Coupling, Double>> jumps,
        boolean centered) {
    static OpenQubit of(Model model, Environment bath) {
        if (model.levels() != 2 || bath.noise().value("occupation").constant().orElse(1) != 0) {
            throw refusal();
        }
        return new OpenQubit(
                GellMann.pauli(known(model.drift())).real(),
                model.controls().stream()
                        .map(control -> GellMann.pauli(known(control)).real())
                        .toList(),
                traceless(bath.noise()),
                GellMann.pauli(known(model.initial())).real().times(2),
                model.noise().stream()
                        .filter(noise -> NoiseType.of(noise).statistics() == NoiseType.Statistics.MARKOVIAN)
                        .map(noise -> Map.entry(
                                traceless(noise), noise.value("rate").constant().orElseThrow(OpenQubit::refusal)))
                        .toList(),
                bath.modes().get(0).frequency().isZero());
    }

    static InvalidInputException refusal() {
        return new InvalidInputException(
                "the leading order covers only a known qubit in one Lorentzian bath at zero temperature, under shaped pulses; use the exact dynamics");
    }

    PrincipalFrame frame() {
        return PrincipalFrame.of(coupling);
    }

    private static Operator known(OperatorSum operator) {
        return operator.constant().orElseThrow(OpenQubit::refusal);
    }

    private static Coupling traceless(Noise noise) {
        if (known(noise.coupling()).trace().norm() != 0) {
            throw refusal();
        }
        return GellMann.pauli(known(noise.coupling()));
    }
}
