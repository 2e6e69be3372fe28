package io.qsense.studies.internal.study;

import io.qsense.control.internal.Members;
import io.qsense.internal.support.Limits;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Range;
import io.qsense.studies.internal.files.JsonValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ensemble of a format-2 study with one wanted parameter, which follows from the priors. */
final class EstimandReader {
    private final JsonValue root;
    private final Physics physics;
    private final Model model;
    private final Units units;

    EstimandReader(JsonValue root, Physics physics, Units units) {
        this.root = root;
        this.physics = physics;
        this.model = physics.model();
        this.units = units;
    }

    Estimand estimand() {
        List<Parameter> wanted =
                model.parameters().stream().filter(Parameter::wanted).toList();
        if (wanted.size() != 1) {
            throw root.find("parameters")
                    .orElse(root)
                    .error(
                            "this needs exactly one wanted parameter, and the study has %s; %s",
                            wanted.isEmpty()
                                    ? "none"
                                    : wanted.stream().map(Parameter::name).collect(Collectors.joining(", ")),
                            wanted.isEmpty()
                                    ? "give one a range, with from and to"
                                    : "add \"wanted\": false to all but one. For several, use `qsense design`, `estimate --data` or `evaluate --json`");
        }
        Parameter theta = wanted.get(0);
        Map<String, Integer> points = new HashMap<>();
        model.parameters()
                .forEach(each -> entry(each)
                        .find("points")
                        .ifPresent(value -> points.put(each.name(), value.count(1, Limits.MEMBERS))));
        Population members = entry(theta).validated(() -> Members.of(model, points));
        Map<String, Double> uncertainty = new LinkedHashMap<>();
        nuisances().forEach(nuisance -> uncertainty.put(nuisance.name(), nuisance.uncertainty()));
        Units.Dimension dimension = dimensionOf(theta.name());
        return new Estimand(
                members,
                Arrays.stream(model.center()).boxed().toList(),
                Arrays.stream(members.values(Members.theta(members)))
                        .distinct()
                        .boxed()
                        .toList(),
                uncertainty,
                entry(theta)
                        .find("precision")
                        .map(value -> units.positive(value, dimension))
                        .orElse(theta.range().width() / 100),
                Map.of(),
                dimension);
    }

    Validation validation(Estimand estimand) {
        JsonValue block = SensingReader.validationBlock(root);
        Optional<Double> margin = block.find("margin").map(value -> units.positive(value, estimand.dimension()));
        return SensingReader.validation(block, block.validated(() -> widened(estimand, margin)), box(block));
    }

    /** The range with a margin at each end, as far as the model keeps its meaning. */
    private Range widened(Estimand estimand, Optional<Double> margin) {
        Range range = estimand.range();
        Parameter theta = estimand.parameter();
        double factor = StrictMath.pow(range.high() / range.low(), 1.0 / 8);
        boolean log = theta.prior() == Parameter.Prior.LOG_FLAT && margin.isEmpty();
        double low = log ? range.low() / factor : range.low() - margin.orElse(range.width() / 8);
        double high = log ? range.high() * factor : range.high() + margin.orElse(range.width() / 8);
        return Members.widened(model, model.center(), estimand.index(), range, new Range(low, high));
    }

    /** The half-widths of the robustness box, by nuisance. */
    private Map<String, Double> box(JsonValue validation) {
        List<String> names = nuisances().map(Parameter::name).toList();
        JsonValue block = validation.section("box", names.toArray(String[]::new));
        Map<String, Double> box = new LinkedHashMap<>();
        names.forEach(name ->
                block.findNotNull(name).ifPresent(half -> box.put(name, units.positive(half, dimensionOf(name)))));
        return box;
    }

    private Stream<Parameter> nuisances() {
        return model.parameters().stream().filter(parameter -> !parameter.wanted());
    }

    private Units.Dimension dimensionOf(String name) {
        return Objects.requireNonNull(physics.writtenUnits().get(name)).dimension();
    }

    private JsonValue entry(Parameter parameter) {
        return root.get("parameters").get(parameter.name());
    }
}
