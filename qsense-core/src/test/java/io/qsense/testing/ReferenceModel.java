package io.qsense.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.dynamics.ProbeState;
import io.qsense.metrology.QuantumFisher;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Quantity;
import io.qsense.model.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** A general reference case, read with just the keys that these cases use. */
public record ReferenceModel(Population population, Pulse pulse, JsonNode expected) {
    private static final Path MODELS = Path.of("src/test/resources/models");

    public static List<String> names() throws IOException {
        try (Stream<Path> folders = Files.list(MODELS)) {
            List<String> names = folders.filter(Files::isDirectory)
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
            assertThat(names).hasSize(11);
            return names;
        }
    }

    public static ReferenceModel of(String name) {
        Path folder = MODELS.resolve(name);
        JsonNode expected = ReferenceCase.json(folder.resolve("expected.json"));
        Model model = model(ReferenceCase.json(folder.resolve("study.json")));
        double[] values = model.parameters().stream()
                .mapToDouble(each -> expected.get("at").get(each.name()).asDouble())
                .toArray();
        return new ReferenceModel(Population.of(model, List.of(values)), ReferenceCase.pulse(folder), expected);
    }

    public void assertMetBy(ProbeState state) {
        double tolerance = expected.get("tolerance").asDouble();
        assertEntries(state.rho(), matrix(expected.get("rho")), size -> tolerance);
        double[][] qfi = QuantumFisher.matrix(state);
        for (int a = 0; a < qfi.length; a++) {
            String name = population.model().parameters().get(a).name();
            assertEntries(
                    state.derivative(a),
                    matrix(expected.get("derivatives").get(name)),
                    size -> tolerance * (1 + 10 * size));
            for (int b = 0; b < qfi.length; b++) {
                double right = expected.get("qfi").get(a).get(b).asDouble();
                assertThat(qfi[a][b]).isCloseTo(right, within(10 * tolerance * (1 + 10 * Math.abs(right))));
            }
        }
    }

    private static void assertEntries(Operator actual, Operator right, DoubleUnaryOperator tolerance) {
        for (int row = 0; row < right.levels(); row++) {
            for (int column = 0; column < right.levels(); column++) {
                Complex entry = right.get(row, column);
                assertThat(actual.get(row, column).subtract(entry).norm())
                        .as("%s against %s", actual, right)
                        .isLessThanOrEqualTo(tolerance.applyAsDouble(entry.norm()));
            }
        }
    }

    private static Model model(JsonNode study) {
        JsonNode probe = study.get("probe");
        List<Noise> noise = new ArrayList<>(
                study.get("noise").valueStream().map(ReferenceModel::noise).toList());
        noise.addAll(Noise.relaxation(
                Optional.ofNullable(probe.get("t1")).map(ReferenceModel::quantity),
                Optional.ofNullable(probe.get("t2")).map(ReferenceModel::quantity),
                probe.path("ground").asText().equals("plus")));
        JsonNode initial = probe.get("initial");
        Operator state = initial.has("ket")
                ? Operator.ket(initial.get("ket")
                        .valueStream()
                        .map(ReferenceModel::complex)
                        .toArray(Complex[]::new))
                : Operator.state(
                        2,
                        new Vector3(
                                initial.get(0).asDouble(),
                                initial.get(1).asDouble(),
                                initial.get(2).asDouble()));
        return Model.of(
                study.get("parameters")
                        .propertyStream()
                        .map(each -> Parameter.flat(
                                each.getKey(),
                                each.getValue().get("from").asDouble(),
                                each.getValue().get("to").asDouble()))
                        .toList(),
                operator(probe.get("drift")),
                probe.get("controls")
                        .valueStream()
                        .map(ReferenceModel::operator)
                        .toList(),
                OperatorSum.of(state),
                noise,
                Measurement.ofLevels(state.levels()));
    }

    private static Noise noise(JsonNode term) {
        return Noise.of(
                term.get("type").asText(),
                operator(term.get("coupling")),
                term.propertyStream()
                        .filter(each -> !each.getKey().matches("type|coupling"))
                        .collect(Collectors.toMap(Map.Entry::getKey, each -> quantity(each.getValue()))));
    }

    private static OperatorSum operator(JsonNode node) {
        if (node.isArray()) {
            return node.valueStream()
                    .map(ReferenceModel::operator)
                    .reduce(OperatorSum::plus)
                    .orElseThrow();
        }
        OperatorSum plain = OperatorSum.of(
                node.has("matrix") ? matrix(node.get("matrix")) : Operator.of(ReferenceCase.operator(node)));
        return node.has("times") ? plain.times(quantity(node.get("times"))) : plain;
    }

    private static Quantity quantity(JsonNode node) {
        return node.isTextual() ? Quantity.named(node.asText()) : Quantity.of(node.asDouble());
    }

    private static Operator matrix(JsonNode rows) {
        return Operator.of(rows.size(), (row, column) -> complex(rows.get(row).get(column)));
    }

    private static Complex complex(JsonNode node) {
        return node.isArray()
                ? new Complex(node.get(0).asDouble(), node.get(1).asDouble())
                : new Complex(node.asDouble());
    }
}
