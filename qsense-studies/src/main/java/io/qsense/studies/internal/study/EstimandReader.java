package io.qsense.studies.internal.study;

import io.qsense.internal.support.Limits;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Range;
import io.qsense.studies.internal.files.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ensemble of a format-2 study with one wanted parameter, which follows from the priors. */
final class EstimandReader {
    private static final int POINTS = 16;
    private static final int HALVINGS = 60;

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
        double[] values = grid(theta, points(theta).orElse(POINTS));
        List<double[]> members = combined(theta, values, settings());
        Map<String, Double> uncertainty = new LinkedHashMap<>();
        nuisances().forEach(nuisance -> uncertainty.put(nuisance.name(), nuisance.uncertainty()));
        Units.Dimension dimension = dimensionOf(theta.name());
        return new Estimand(
                entry(theta).validated(() -> Population.of(model, members)).differentiatedBy(List.of(theta.name())),
                Arrays.stream(model.center()).boxed().toList(),
                Arrays.stream(values).boxed().toList(),
                uncertainty,
                entry(theta)
                        .find("precision")
                        .map(value -> units.positive(value, dimension))
                        .orElse(theta.range().width() / 100),
                theta.name(),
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
        boolean keepsItsSign = range.low() >= 0 && !model.isPhysical(estimand.member(-range.width() / 100));
        return new Range(
                physical(estimand, range.low(), keepsItsSign ? Math.max(low, range.low() / 10) : low),
                physical(estimand, range.high(), high));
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

    private double physical(Estimand estimand, double inside, double outside) {
        double end = outside;
        for (int i = 0; i < HALVINGS && !model.isPhysical(estimand.member(end)); i++) {
            end = (inside + end) / 2;
        }
        return model.isPhysical(estimand.member(end)) ? end : inside;
    }

    /**
     * The settings of the nuisances. Those without {@code points} stand one standard deviation to either side, with the
     * signs of a Hadamard matrix: few members, which still have the priors' means and covariance.
     */
    private List<double[]> settings() {
        List<Parameter> signed =
                nuisances().filter(nuisance -> points(nuisance).isEmpty()).toList();
        List<double[]> settings = new ArrayList<>();
        for (int row = 0; row < Math.max(1, 2 * Integer.highestOneBit(signed.size())); row++) {
            double[] setting = model.center();
            for (int column = 0; column < signed.size(); column++) {
                Parameter nuisance = signed.get(column);
                setting[model.indexOf(nuisance.name())] =
                        oneDeviation(nuisance, Integer.bitCount(row & (column + 1)) % 2 == 0 ? -1 : 1);
            }
            settings.add(setting);
        }
        for (Parameter nuisance :
                nuisances().filter(each -> points(each).isPresent()).toList()) {
            settings = combined(nuisance, grid(nuisance, points(nuisance).orElseThrow()), settings);
        }
        return settings;
    }

    private double oneDeviation(Parameter nuisance, int sign) {
        return nuisance.prior() == Parameter.Prior.GAUSSIAN
                ? meaningful(nuisance, nuisance.center() + sign * nuisance.uncertainty())
                : nuisance.quantile(0.5 + sign / Math.sqrt(12));
    }

    /** A Gaussian prior may reach where the model has no meaning, as a small readout error's does below 0. */
    private double meaningful(Parameter nuisance, double value) {
        Range domain = model.domain(model.indexOf(nuisance.name()));
        return domain.contains(value)
                ? value
                : (nuisance.center() + (value < domain.low() ? domain.low() : domain.high())) / 2;
    }

    private double[] grid(Parameter parameter, int points) {
        if (points == 1) {
            return new double[] {parameter.center()};
        }
        return IntStream.range(0, points)
                .mapToDouble(point -> parameter.prior() == Parameter.Prior.GAUSSIAN
                        ? meaningful(parameter, parameter.quantile((point + 0.5) / points))
                        : point == points - 1 ? parameter.range().high() : parameter.quantile(point / (points - 1.0)))
                .toArray();
    }

    private List<double[]> combined(Parameter parameter, double[] values, List<double[]> others) {
        SensingReader.requireFewEnough(entry(parameter), (double) values.length * others.size());
        int index = model.indexOf(parameter.name());
        List<double[]> members = new ArrayList<>();
        for (double value : values) {
            for (double[] other : others) {
                double[] member = other.clone();
                member[index] = value;
                members.add(member);
            }
        }
        return members;
    }

    private Stream<Parameter> nuisances() {
        return model.parameters().stream().filter(parameter -> !parameter.wanted());
    }

    private Optional<Integer> points(Parameter parameter) {
        return entry(parameter).find("points").map(value -> value.count(1, Limits.MEMBERS));
    }

    private Units.Dimension dimensionOf(String name) {
        return Objects.requireNonNull(physics.writtenUnits().get(name)).dimension();
    }

    private JsonValue entry(Parameter parameter) {
        return root.get("parameters").get(parameter.name());
    }
}
