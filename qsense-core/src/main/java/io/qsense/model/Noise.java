package io.qsense.model;

import io.qsense.internal.support.Hints;
import io.qsense.model.internal.noise.NoiseType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** One independent source of noise. docs/noise.md defines each type and its keys. */
public final class Noise {
    private final NoiseType type;
    private final OperatorSum coupling;
    private final Map<String, Quantity> values;

    private Noise(NoiseType type, OperatorSum coupling, Map<String, Quantity> values) {
        this.type = type;
        this.coupling = coupling;
        this.values = values;
    }

    /**
     * Such as {@code of("quasi-static", σz/2, Map.of("sigma", Quantity.named("spread")))}. Frequencies and temperatures
     * are angular, with ħ = k = 1.
     */
    public static Noise of(String type, OperatorSum coupling, Map<String, Quantity> values) {
        NoiseType known = NoiseType.named(type);
        Require.that(
                known.takesAnyCoupling() || coupling.isHermitian(),
                "the coupling of %s noise must be Hermitian; for a jump such as sigma_minus, use lorentzian or lindblad",
                type);
        Map<String, Quantity> complete = known.completed(values);
        if (complete.values().stream().allMatch(value -> value.names().isEmpty())) {
            known.requireValid(
                    key -> Objects.requireNonNull(complete.get(key)).constant().orElseThrow());
        }
        return new Noise(known, coupling, complete);
    }

    /**
     * A qubit's T1 and T2 as Lindblad terms. Without T2, it is 2 T1.
     *
     * @param towardsPlus whether the ground state is z = +1
     */
    public static List<Noise> relaxation(Optional<Quantity> t1, Optional<Quantity> t2, boolean towardsPlus) {
        Quantity decay = t1.map(Quantity::inverse).orElse(Quantity.ZERO);
        return relaxation(
                decay,
                t2.map(time -> time.inverse().plus(decay.times(Quantity.of(-0.5))))
                        .orElse(Quantity.ZERO),
                towardsPlus);
    }

    static List<Noise> relaxation(Quantity decayRate, Quantity dephasingRate, boolean towardsPlus) {
        Operator lowering = Operator.of(towardsPlus ? Coupling.SIGMA_PLUS : Coupling.SIGMA_MINUS);
        return Stream.of(
                        of("lindblad", OperatorSum.of(lowering), Map.of("rate", decayRate)),
                        of(
                                "lindblad",
                                OperatorSum.pauli(0, 0, 1),
                                Map.of("rate", dephasingRate.times(Quantity.of(0.5)))))
                .filter(noise -> noise.value("rate").constant().orElse(1) != 0)
                .toList();
    }

    public String type() {
        return type.key();
    }

    public OperatorSum coupling() {
        return coupling;
    }

    /** The value of one of its type's keys, which may be that key's default. */
    public Quantity value(String key) {
        Quantity value = values.get(key);
        if (value == null) {
            throw new InvalidInputException(
                    type.key() + " noise has no " + key + "; " + Hints.nearest(key, values.keySet()));
        }
        return value;
    }

    Stream<Quantity> quantities() {
        return Stream.concat(coupling.factors(), values.values().stream());
    }
}
