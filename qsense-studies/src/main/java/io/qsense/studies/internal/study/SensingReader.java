package io.qsense.studies.internal.study;

import static io.qsense.studies.internal.study.Units.Dimension.FREQUENCY;

import io.qsense.internal.support.Limits;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Range;
import io.qsense.studies.internal.files.JsonValue;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The {@code bath}, {@code estimate} and {@code validation} blocks. */
final class SensingReader {
    private static final List<BathParameter> PARAMETERS = List.of(BathParameter.values());
    private static final Bath ANY_BATH = new Bath(1, 1, 0);

    private SensingReader() {}

    static Sensing sensing(JsonValue root, Probe probe, Units units) {
        JsonValue estimate = root.get("estimate").object(Keys.of("estimate"));
        BathParameter parameter = estimate.get("parameter").oneOf(PARAMETERS, BathParameter::key);
        JsonValue ranges = estimate.get("ensemble");
        if (ranges.array().isEmpty()) {
            throw ranges.error(
                    "there are no members; add a range such as {\"from\": 0.4, \"to\": 1.2, \"points\": 10}");
        }
        requireFewEnough(
                ranges,
                ranges.array().stream().mapToDouble(SensingReader::points).sum());
        double[] values = ranges.array().stream()
                .flatMapToDouble(range -> Arrays.stream(grid(range, parameter, units)))
                .toArray();
        Bath bath = bath(root.get("bath"), parameter, values[0], units);
        Ensemble ensemble = Ensemble.of(probe, bath, parameter, values);
        for (Map.Entry<BathParameter, JsonValue> spread :
                ofKnownParameters(estimate, "spread", parameter).entrySet()) {
            requireFewEnough(spread.getValue(), (double) ensemble.size() * points(spread.getValue()));
            double[] others = grid(spread.getValue(), spread.getKey(), units);
            ensemble = ensemble.withMembers(ensemble.members().stream()
                    .flatMap(member -> Arrays.stream(others).mapToObj(other -> member.with(spread.getKey(), other)))
                    .toList());
        }
        double precision = estimate.find("precision")
                .map(value -> units.positive(value, FREQUENCY))
                .orElse(width(ensemble.range(), bath) / 100);
        return new Sensing(
                bath,
                Arrays.stream(values).boxed().toList(),
                ensemble,
                sizes(ofKnownParameters(estimate, "uncertainty", parameter), units),
                precision);
    }

    static Validation validation(JsonValue root, Sensing sensing, Units units) {
        JsonValue validation = validationBlock(root);
        double margin = validation
                .find("margin")
                .map(value -> units.positive(value, FREQUENCY))
                .orElse(width(sensing.range(), sensing.bath()) / 8);
        Map<String, Double> box = new LinkedHashMap<>();
        sizes(ofKnownParameters(validation, "box", sensing.parameter()), units)
                .forEach((parameter, half) -> box.put(parameter.key(), half));
        return validation(
                validation, validation.validated(() -> sensing.range().widened(margin, sensing.parameter())), box);
    }

    static JsonValue validationBlock(JsonValue root) {
        return root.section("validation", Keys.of("validation"));
    }

    static Validation validation(JsonValue validation, Range range, Map<String, Double> box) {
        BiFunction<String, Integer, Integer> tests = (key, otherwise) -> validation
                .find(key)
                .map(value -> value.count(1, Limits.RANDOM_TESTS))
                .orElse(otherwise);
        return new Validation(
                range,
                tests.apply("inside", 120),
                tests.apply("below", 40),
                tests.apply("above", 40),
                validation
                        .find("seed")
                        .map(value -> value.whole(0, Long.MAX_VALUE))
                        .orElse(1L),
                validation.find("fitDegree").map(value -> value.count(1, 15)).orElse(5),
                validation.find("midpoint").map(JsonValue::flag).orElse(false),
                box,
                tests.apply("boxPoints", 200));
    }

    /** The width of the range, or a stand-in where the ensemble is one value. */
    private static double width(Range range, Bath bath) {
        return range.width() > 0 ? range.width() : range.low() != 0 ? Math.abs(range.low()) : bath.memoryRate();
    }

    private static Bath bath(JsonValue block, BathParameter estimated, double firstValue, Units units) {
        block.object(PARAMETERS.stream().map(BathParameter::key).toList());
        Bath bath = ANY_BATH.with(estimated, firstValue);
        for (BathParameter parameter : PARAMETERS) {
            if ((parameter == estimated ? block.find(parameter.key()) : block.findNotNull(parameter.key())).isPresent()
                    || (parameter != estimated && parameter != BathParameter.CENTER)) {
                bath = bath.with(parameter, value(block.get(parameter.key()), parameter, units));
            }
        }
        return bath;
    }

    private static double value(JsonValue value, BathParameter parameter, Units units) {
        return value.validated(
                () -> ANY_BATH.with(parameter, units.read(value, FREQUENCY)).get(parameter));
    }

    private static int points(JsonValue range) {
        return range.object(Keys.of("range")).get("points").count(1, Limits.MEMBERS);
    }

    private static double[] grid(JsonValue range, BathParameter parameter, Units units) {
        return range.validated(
                () -> new Range(value(range.get("from"), parameter, units), value(range.get("to"), parameter, units))
                        .grid(points(range)));
    }

    static void requireFewEnough(JsonValue place, double members) {
        if (members > Limits.MEMBERS) {
            throw place.error("this makes %s members, and the limit is %s; use fewer points", members, Limits.MEMBERS);
        }
    }

    private static Map<BathParameter, JsonValue> ofKnownParameters(
            JsonValue parent, String key, BathParameter estimated) {
        JsonValue block =
                parent.section(key, PARAMETERS.stream().map(BathParameter::key).toArray(String[]::new));
        if (block.find(estimated.key()).isPresent()) {
            throw block.get(estimated.key()).error("this is the estimated parameter; name only the other two here");
        }
        Map<BathParameter, JsonValue> members = new EnumMap<>(BathParameter.class);
        PARAMETERS.stream()
                .filter(parameter -> parameter != estimated)
                .forEach(parameter ->
                        block.findNotNull(parameter.key()).ifPresent(value -> members.put(parameter, value)));
        return members;
    }

    private static Map<BathParameter, Double> sizes(Map<BathParameter, JsonValue> members, Units units) {
        Map<BathParameter, Double> sizes = new EnumMap<>(BathParameter.class);
        members.forEach((parameter, value) -> sizes.put(parameter, units.positive(value, FREQUENCY)));
        return sizes;
    }
}
