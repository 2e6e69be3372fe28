package io.qsense.studies.internal.study;

import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Quantity;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.study.Units.Dimension;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The operators of format 2: names, Pauli coefficients, matrices, their multiples and their sums. */
final class OperatorReader {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final List<Vector3> DIRECTIONS = List.of(Vector3.X, Vector3.Y, Vector3.Z);

    /** A written number, and the operator that it multiplies. */
    private record Entry(JsonValue number, Operator operator) {}

    private final Scalars scalars;
    private final int levels;
    private final Map<String, Double> fixed;

    OperatorReader(Scalars scalars, int levels) {
        this(scalars, levels, Map.of());
    }

    /** @param fixed values that stand in for parameters, and for constants */
    OperatorReader(Scalars scalars, int levels, Map<String, Double> fixed) {
        this.fixed = fixed;
        this.scalars = scalars;
        this.levels = levels;
    }

    /** The size of the first matrix in an operator, if it has one. */
    static Optional<JsonValue> firstMatrix(JsonValue operator) {
        return operator.isArray()
                ? operator.array().stream()
                        .flatMap(part -> firstMatrix(part).stream())
                        .findFirst()
                : operator.find("matrix");
    }

    /** Every scalar that is written in an operator, whether a number or a name. */
    Stream<JsonValue> scalarsIn(JsonValue value) {
        if (value.isArray()) {
            return value.array().stream().flatMap(this::scalarsIn);
        }
        return value.isText()
                ? Stream.empty()
                : Stream.concat(
                        value.find("times").stream(), entries(value).stream().map(Entry::number));
    }

    int levels() {
        return levels;
    }

    OperatorSum hermitian(JsonValue value, Dimension dimension, String role) {
        OperatorSum sum = read(value, dimension);
        if (!sum.terms().stream().allMatch(term -> term.operator().isHermitian())) {
            throw value.error(
                    "%s must be Hermitian; use real Pauli coefficients, or a matrix that equals its conjugate transpose",
                    role);
        }
        return sum;
    }

    OperatorSum read(JsonValue value, Dimension dimension) {
        // Summands with the same parameters are added first, since a + a† is Hermitian and its parts are not.
        Map<List<String>, Operator> byNames = new LinkedHashMap<>();
        collect(value, dimension, byNames);
        return byNames.entrySet().stream()
                .map(term -> term.getKey().stream()
                        .map(Quantity::named)
                        .reduce(Quantity::times)
                        .map(OperatorSum.of(term.getValue())::times)
                        .orElseGet(() -> OperatorSum.of(term.getValue())))
                .reduce(OperatorSum::plus)
                .orElseGet(() -> OperatorSum.of(zero()));
    }

    private void collect(JsonValue value, Dimension dimension, Map<List<String>, Operator> byNames) {
        if (value.isArray()) {
            value.array().forEach(part -> collect(part, dimension, byNames));
            return;
        }
        Optional<JsonValue> name =
                value.isText() ? Optional.of(value) : requireOneForm(value).find("operator");
        List<Entry> entries = name.isPresent() ? List.of() : entries(value);
        Optional<JsonValue> times = value.findNotNull("times");
        boolean withUnits = scalars.units().timeUnit().isPresent();
        boolean timesBearsUnit = times.isPresent()
                && (!withUnits || entries.stream().noneMatch(entry -> scalars.hasUnit(entry.number())));
        Quantity factor = times.map(each -> factor(each, timesBearsUnit ? dimension : Dimension.NUMBER))
                .orElse(Quantity.ONE);
        name.ifPresent(named -> {
            if (withUnits && dimension != Dimension.NUMBER && !timesBearsUnit) {
                throw value.error("a study with units needs a drift with units, such as {\"z\": \"1 MHz\"}");
            }
            add(named, Operator.of(ProbeReader.named(named)), factor, Quantity.ONE, byNames);
        });
        for (Entry entry : entries) {
            Quantity number = factor(entry.number(), timesBearsUnit ? Dimension.NUMBER : dimension);
            add(entry.number(), entry.operator(), factor, number, byNames);
        }
    }

    private Quantity factor(JsonValue value, Dimension dimension) {
        Double given = value.isText() ? fixed.get(value.text()) : null;
        return given == null ? scalars.factor(value, dimension) : Quantity.of(given);
    }

    private void add(
            JsonValue place, Operator operator, Quantity first, Quantity second, Map<List<String>, Operator> byNames) {
        double size = first.constant().orElse(1) * second.constant().orElse(1);
        if (size == 0) {
            return;
        }
        if (operator.levels() != levels) {
            throw place.error("this is an operator of a qubit, but the probe has %s levels; give a matrix", levels);
        }
        List<String> names = Stream.concat(first.names().stream(), second.names().stream())
                .sorted()
                .toList();
        if (!Double.isFinite(
                byNames.merge(names, operator.times(size), Operator::plus).norm())) {
            throw place.error("the operator is out of range; give smaller numbers");
        }
    }

    private static JsonValue requireOneForm(JsonValue value) {
        value.object(Keys.of("term"));
        boolean pauli = AXES.stream().anyMatch(axis -> value.findNotNull(axis).isPresent());
        long forms = (pauli ? 1 : 0)
                + Stream.of("matrix", "operator")
                        .filter(key -> value.findNotNull(key).isPresent())
                        .count();
        if (forms > 1 || (forms == 0 && value.find("times").isPresent())) {
            throw value.error(
                    "give exactly one of: Pauli coefficients, a matrix, or an operator's name; for a sum, write a list");
        }
        return value;
    }

    private List<Entry> entries(JsonValue value) {
        List<Entry> entries = new ArrayList<>();
        for (int axis = 0; axis < AXES.size(); axis++) {
            Operator pauli = Operator.pauli(DIRECTIONS.get(axis));
            value.find(AXES.get(axis)).ifPresent(number -> addComplex(number, pauli, entries));
        }
        value.find("matrix").ifPresent(matrix -> {
            List<JsonValue> rows = sized(matrix, "rows");
            for (int row = 0; row < levels; row++) {
                List<JsonValue> cells = sized(rows.get(row), "entries");
                for (int column = 0; column < levels; column++) {
                    addComplex(cells.get(column), Operator.transition(levels, row, column), entries);
                }
            }
        });
        return entries;
    }

    /** A list with one element for each level. */
    List<JsonValue> sized(JsonValue list, String elements) {
        if (list.array().size() != levels) {
            throw list.error(
                    "found %s %s, but the probe has %s levels; give one for each",
                    list.array().size(), elements, levels);
        }
        return list.array();
    }

    /** The real part of a written number, and its imaginary part if it has one. */
    static List<JsonValue> parts(JsonValue number) {
        if (number.isArray() && number.array().size() != 2) {
            throw number.error("a complex number is [re, im]; give two numbers");
        }
        return number.isArray() ? number.array() : List.of(number);
    }

    private static void addComplex(JsonValue number, Operator operator, List<Entry> entries) {
        List<JsonValue> parts = parts(number);
        for (int part = 0; part < parts.size(); part++) {
            entries.add(new Entry(parts.get(part), part == 0 ? operator : operator.times(Complex.I)));
        }
    }

    private Operator zero() {
        return Operator.identity(levels).times(0);
    }
}
