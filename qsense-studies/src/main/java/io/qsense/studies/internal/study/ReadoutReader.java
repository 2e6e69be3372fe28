package io.qsense.studies.internal.study;

import io.qsense.model.Measurement;
import io.qsense.model.Operator;
import io.qsense.model.Quantity;
import io.qsense.model.Readout;
import io.qsense.model.internal.noise.NoiseKey;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.study.Units.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The {@code readout} block of format 2. */
final class ReadoutReader {
    private final JsonValue block;
    private final Scalars scalars;
    private final OperatorReader operators;

    ReadoutReader(JsonValue root, Scalars scalars, OperatorReader operators) {
        this.block = root.section("readout", Keys.of("readout"));
        this.scalars = scalars;
        this.operators = operators;
    }

    Measurement measurement() {
        if (block.find("outcomes").isEmpty()) {
            refuse(
                    List.of("misreadings"),
                    "this goes with named outcomes; for plus and minus, give plusError and minusError");
            return Measurement.along(operators.levels(), ProbeReader.axis(block))
                    .withErrors(error("plusError"), error("minusError"));
        }
        refuse(
                List.of("axis", "plusError", "minusError"),
                "this does not go with named outcomes; remove it, and list errors under misreadings");
        JsonValue named = block.get("outcomes");
        List<Measurement.Outcome> outcomes = named.members().entrySet().stream()
                .map(outcome ->
                        new Measurement.Outcome(name(outcome.getKey(), outcome.getValue()), effect(outcome.getValue())))
                .toList();
        Measurement ideal = named.validated(() -> Measurement.of(outcomes));
        List<Measurement.Misreading> misreadings =
                block.find("misreadings").map(JsonValue::array).orElse(List.of()).stream()
                        .map(entry -> misreading(entry, outcomes))
                        .toList();
        return ideal.withMisreadings(misreadings);
    }

    /** Refuses errors that make no readout at the priors' centres, and gives a qubit's in its short form. */
    Optional<Readout> nominal(Measurement measurement, ToDoubleFunction<Quantity> center) {
        double[] misread = new double[measurement.outcomes().size()];
        measurement.misreadings().forEach(each -> misread[each.actual()] += center.applyAsDouble(each.chance()));
        if (block.find("outcomes").isEmpty()) {
            Readout readout = block.validated(() -> new Readout(ProbeReader.axis(block), misread[0], misread[1]));
            return operators.levels() == 2 ? Optional.of(readout) : Optional.empty();
        }
        if (Arrays.stream(misread).anyMatch(sum -> sum > 1)) {
            throw block.get("misreadings")
                    .error("the misreadings of one outcome add up to more than 1; lower them (1 %% is 0.01)");
        }
        return Optional.empty();
    }

    private static String name(String name, JsonValue place) {
        if (!name.matches("[\\p{L}\\p{N}_.+-]{1,40}")) {
            throw place.error("this cannot name an outcome; use up to 40 letters, digits and _ . + -");
        }
        return name;
    }

    /** A list of levels, or an operator. */
    private Operator effect(JsonValue value) {
        int levels = operators.levels();
        if (value.isArray()) {
            return value.array().stream()
                    .map(level -> level.count(0, levels - 1))
                    .map(level -> Operator.transition(levels, level, level))
                    .reduce(Operator::plus)
                    .orElseThrow(() -> value.error("this outcome has no levels; list some, such as [0]"));
        }
        return operators
                .read(value, Dimension.NUMBER)
                .constant()
                .orElseThrow(() -> value.error(
                        "an outcome cannot depend on an unknown; put the unknown in a misreading's chance"));
    }

    private Measurement.Misreading misreading(JsonValue entry, List<Measurement.Outcome> outcomes) {
        entry.object(Keys.of("misreading"));
        int actual = outcomes.indexOf(entry.get("actual").oneOf(outcomes, Measurement.Outcome::name));
        int reported = outcomes.indexOf(entry.get("reported").oneOf(outcomes, Measurement.Outcome::name));
        if (actual == reported) {
            throw entry.error("actual and reported are the same outcome; list only the wrong reports");
        }
        return new Measurement.Misreading(actual, reported, chance(entry.get("chance")));
    }

    private Quantity error(String key) {
        return block.findNotNull(key).map(this::chance).orElse(Quantity.ZERO);
    }

    private Quantity chance(JsonValue value) {
        return scalars.read(value, Dimension.NUMBER, NoiseKey.Sign.NOT_NEGATIVE);
    }

    private void refuse(List<String> keys, String advice) {
        keys.stream().flatMap(key -> block.find(key).stream()).findFirst().ifPresent(stray -> {
            throw stray.error(advice);
        });
    }
}
