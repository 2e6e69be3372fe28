package io.qsense.model;

import io.qsense.internal.support.Limits;
import io.qsense.model.internal.Eigensystem;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.NoiseType;
import java.util.List;
import java.util.stream.Stream;

/** What makes a {@link Model} meaningful. */
final class ModelChecks {
    /** Lets a state be typed with six digits. */
    private static final double ROUNDING = 3e-6;

    private ModelChecks() {}

    static void requireConsistent(Model model) {
        Require.that(
                model.controls().size() <= Limits.CONTROLS,
                "there are %s controls; the limit is %s",
                model.controls().size(),
                Limits.CONTROLS);
        Require.that(
                model.parameters().size() <= Limits.PARAMETERS,
                "there are %s parameters; the limit is %s",
                model.parameters().size(),
                Limits.PARAMETERS);
        Require.that(
                model.parameters().stream().map(Parameter::name).distinct().count()
                        == model.parameters().size(),
                "two parameters share a name; rename one");
        List<OperatorSum> hamiltonian = Stream.concat(Stream.of(model.drift()), model.controls().stream())
                .toList();
        Require.that(
                hamiltonian.stream().allMatch(OperatorSum::isHermitian),
                "the drift and the controls are parts of the Hamiltonian, and each of their terms must be Hermitian");
        model.controls().forEach(control -> requireLevels(model, "a control", control.levels()));
        model.noise()
                .forEach(noise -> requireLevels(
                        model,
                        "the coupling of the " + noise.type() + " noise",
                        noise.coupling().levels()));
        requireLevels(model, "the readout", model.measurement().levels());
        Stream.of(
                        hamiltonian.stream().flatMap(OperatorSum::factors),
                        model.initial().factors(),
                        model.noise().stream().flatMap(Noise::quantities),
                        model.measurement().misreadings().stream().map(Measurement.Misreading::chance))
                .flatMap(quantities -> quantities)
                .flatMap(quantity -> quantity.names().stream())
                .forEach(model::indexOf);
    }

    static void requirePhysical(Model model, double[] values) {
        Require.that(
                values.length == model.parameters().size(),
                "%s values were given for %s parameters; give one for each",
                values.length,
                model.parameters().size());
        for (int i = 0; i < values.length; i++) {
            Require.finite(model.parameters().get(i).name(), values[i]);
        }
        Point point = new Point(model, values);
        for (Noise noise : model.noise()) {
            NoiseType.of(noise).requireValid(key -> point.of(noise.value(key)).getValue());
        }
        double[] misread = new double[model.measurement().outcomes().size()];
        for (Measurement.Misreading each : model.measurement().misreadings()) {
            double chance = point.of(each.chance()).getValue();
            misread[each.actual()] += chance;
            Require.that(
                    chance >= 0 && misread[each.actual()] <= 1,
                    "the readout error %s is %s; an outcome's errors must be 0 or more, and add up to at most 1 (1 %% is 0.01)",
                    each.chance(),
                    chance);
        }
        if (model.initial().constant().isEmpty()) {
            requirePhysicalInitial(model, values);
        }
    }

    static void requirePhysicalInitial(Model model, double[] values) {
        requireLevels(model, "the initial state", model.initial().levels());
        Operator state = new Point(model, values).of(model.initial());
        Require.that(
                Math.abs(state.trace().getReal() - 1) <= ROUNDING,
                "the initial state's populations add up to %s; normalise it",
                state.trace().getReal());
        Require.that(
                state.isHermitian() && Eigensystem.of(state).least() >= -ROUNDING,
                "the initial state has a negative population; give a ket, or a Bloch vector no longer than 1");
    }

    private static void requireLevels(Model model, String part, int levels) {
        Require.that(
                levels == model.levels(),
                "%s has %s levels and the drift %s; give them one size",
                part,
                levels,
                model.levels());
    }
}
