package io.qsense.control;

import io.qsense.control.internal.Functional;
import io.qsense.control.internal.GeneralObjective;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.SensedState;
import io.qsense.metrology.QuantumFisher;
import io.qsense.model.Population;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** (mean of F^p)^(1/p) over the members. */
record QfiPowerMean(int exponent) implements GeneralObjective {
    @Override
    public Score score(List<SensedState> states) {
        Functional functional = this::scoreProbes;
        return functional.scoreQubits(states);
    }

    @Override
    public Population watching(Population members) {
        return members;
    }

    @Override
    public Functional on(Population watched) {
        return this::scoreProbes;
    }

    private Functional.Score scoreProbes(List<ProbeState> states) {
        double[] qfi = states.stream().mapToDouble(QuantumFisher::of).toArray();
        double value = exponent == 1 ? Arrays.stream(qfi).average().orElseThrow() : ofNegativePower(qfi);
        return new Functional.Score(
                value,
                IntStream.range(0, qfi.length)
                        .mapToObj(member -> {
                            double share =
                                    value == 0 ? 0 : StrictMath.pow(qfi[member] / value, exponent - 1) / qfi.length;
                            return QuantumFisher.gradient(states.get(member)).times(share);
                        })
                        .toList());
    }

    /** Scaled by the smallest, so that no power overflows. */
    private double ofNegativePower(double[] qfi) {
        double least = Arrays.stream(qfi).min().orElseThrow();
        double mean = Arrays.stream(qfi)
                .map(each -> StrictMath.pow(each / least, exponent))
                .average()
                .orElseThrow();
        return least == 0 ? 0 : least * StrictMath.pow(mean, 1.0 / exponent);
    }
}
