package io.qsense.studies.internal.study;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.model.Parameter;
import io.qsense.model.Quantity;
import io.qsense.model.internal.noise.NoiseKey;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.study.Units.Dimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code parameters} block, and every scalar that may name one of them. A parameter's dimension follows from its uses. */
final class Scalars {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]{0,39}");
    private static final Pattern STARTS_AS_A_NAME = Pattern.compile("(?s)[\\p{L}_].*");

    /** @param firm false where the use would bear another dimension too */
    private record Use(Dimension dimension, JsonValue place, boolean firm) {}

    private final JsonValue block;
    private final Map<String, JsonValue> declared;
    private final Map<String, Use> uses = new HashMap<>();
    private final Units units;

    Scalars(JsonValue root, Units units) {
        this.block = root.find("parameters").orElse(root);
        this.declared = root.find("parameters").map(JsonValue::members).orElse(Map.of());
        this.units = units;
        declared.forEach((name, entry) -> {
            if (!NAME.matcher(name).matches()) {
                throw entry.error(
                        "this cannot name a parameter; use up to 40 letters, digits and _ . -, starting with a letter");
            }
            requireOneKind(entry);
        });
    }

    Units units() {
        return units;
    }

    /** A number, a quantity with its unit, or the name of a parameter. */
    Quantity read(JsonValue value, Dimension dimension, NoiseKey.Sign sign) {
        Quantity quantity = read(new Use(dimension, value, true));
        if (sign == NoiseKey.Sign.ANY) {
            return quantity;
        }
        JsonValue least = isName(value)
                ? entry(value).find("from").orElseGet(() -> entry(value).get("value"))
                : value;
        double number = units.read(least, dimension);
        // A range may start at 0 even where 0 itself has no meaning.
        boolean positive = sign == NoiseKey.Sign.POSITIVE
                && !(isName(value) && entry(value).find("from").isPresent());
        if (number < 0 || (number == 0 && positive)) {
            throw least.error(
                    "found %s; %s must be %s",
                    number,
                    isName(value) ? "as " + value.place().key() + " it" : "it",
                    sign == NoiseKey.Sign.POSITIVE ? "above 0" : "0 or more");
        }
        return quantity;
    }

    /** A factor of an operator. Without units, nothing tells which factor of a product bears the dimension. */
    Quantity factor(JsonValue value, Dimension dimension) {
        return read(new Use(dimension, value, units.timeUnit().isPresent()));
    }

    /** Whether this scalar, or the parameter that it names, is written with a unit. */
    boolean hasUnit(JsonValue value) {
        return isName(value) ? sizes(entry(value)).anyMatch(JsonValue::isText) : value.isText();
    }

    /** The unknowns, in the study's order. Call it when every use has been read. */
    List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        declared.forEach((name, entry) -> {
            Dimension dimension = dimensionOf(name);
            if (!isConstant(entry)) {
                parameters.add(entry.validated(() -> parameter(name, entry, dimension)));
            }
        });
        if (parameters.size() > Limits.PARAMETERS) {
            throw block.error(
                    "there are %s unknowns, and the limit is %s; fix some to a value",
                    parameters.size(), Limits.PARAMETERS);
        }
        return parameters;
    }

    Map<String, WrittenUnit> writtenUnits() {
        Map<String, WrittenUnit> written = new HashMap<>();
        declared.forEach((name, entry) -> written.put(
                name,
                sizes(entry)
                        .filter(JsonValue::isText)
                        .findFirst()
                        .map(size -> units.written(size.text(), dimensionOf(name)))
                        .orElseGet(() -> units.own(dimensionOf(name)))));
        return written;
    }

    private Quantity read(Use use) {
        JsonValue value = use.place();
        if (!isName(value)) {
            return Quantity.of(units.read(value, use.dimension()));
        }
        JsonValue entry = entry(value);
        uses.merge(value.text(), use, Scalars::reconciled);
        return isConstant(entry)
                ? Quantity.of(units.read(entry.get("value"), use.dimension()))
                : Quantity.named(value.text());
    }

    private static Use reconciled(Use earlier, Use later) {
        if (earlier.firm() && later.firm() && earlier.dimension() != later.dimension()) {
            // A temperature or a level is given as a frequency, so one value can be both.
            if (earlier.dimension().isFrequency() && later.dimension().isFrequency()) {
                return new Use(Dimension.FREQUENCY, earlier.place(), true);
            }
            throw later.place()
                    .error(
                            "%s is a %s here, but a %s at %s (line %s); use two parameters",
                            Hints.quoted(later.place().text()),
                            later.dimension().inWords(),
                            earlier.dimension().inWords(),
                            earlier.place().place().key(),
                            earlier.place().place().line());
        }
        return earlier.firm() ? earlier : later;
    }

    private Dimension dimensionOf(String name) {
        Use use = uses.get(name);
        if (use == null) {
            throw Objects.requireNonNull(declared.get(name))
                    .error(
                            "nothing uses this parameter; write %s in place of a number in the probe, the noise or the readout, or remove it",
                            Hints.quoted(name));
        }
        return use.dimension();
    }

    private Parameter parameter(String name, JsonValue entry, Dimension dimension) {
        if (entry.find("value").isPresent()) {
            return Parameter.gaussian(
                    name,
                    units.read(entry.get("value"), dimension),
                    units.positive(entry.get("uncertainty"), dimension));
        }
        double from = units.read(entry.get("from"), dimension);
        double to = units.read(entry.get("to"), dimension);
        if (from >= to) {
            throw entry.error(
                    "from is %s and to is %s; make from the smaller, or give a value alone for a constant", from, to);
        }
        boolean log = entry.find("scale")
                .map(scale -> scale.oneOf(List.of("linear", "log"), key -> key).equals("log"))
                .orElse(false);
        Parameter parameter = log ? Parameter.logFlat(name, from, to) : Parameter.flat(name, from, to);
        return entry.find("wanted").map(JsonValue::flag).orElse(true) ? parameter : parameter.asNuisance();
    }

    private JsonValue entry(JsonValue name) {
        JsonValue entry = declared.get(name.text());
        if (entry == null) {
            throw name.error(
                    "there is no parameter %s; %s",
                    Hints.quoted(name.text()),
                    declared.isEmpty()
                            ? "declare it under \"parameters\", or give a number"
                            : Hints.nearest(name.text(), declared.keySet()));
        }
        return entry;
    }

    private static void requireOneKind(JsonValue entry) {
        entry.object(Keys.of("parameter"));
        boolean ranged = entry.findNotNull("value").isEmpty();
        if (ranged && entry.find("from").or(() -> entry.find("to")).isEmpty()) {
            throw entry.error(
                    "give from and to for an unknown, value and uncertainty for a measured one, or value alone for a constant");
        }
        entry.findNotNull("uncertainty");
        List<String> strays = ranged
                ? List.of("uncertainty")
                : isConstant(entry)
                        ? List.of("from", "to", "scale", "points", "precision")
                        : List.of("from", "to", "scale", "precision");
        strays.stream().flatMap(key -> entry.find(key).stream()).findFirst().ifPresent(stray -> {
            throw stray.error("this does not go with %s; remove one of them", ranged ? "from and to" : "value");
        });
        if (!ranged && entry.find("wanted").map(JsonValue::flag).orElse(false)) {
            throw entry.get("wanted").error("a wanted parameter needs a range; give from and to in place of value");
        }
        entry.find("description").ifPresent(JsonValue::text);
    }

    private static Stream<JsonValue> sizes(JsonValue entry) {
        return Stream.of("value", "to", "from", "uncertainty").flatMap(key -> entry.find(key).stream());
    }

    private static boolean isConstant(JsonValue entry) {
        return entry.find("value").isPresent() && entry.find("uncertainty").isEmpty();
    }

    private static boolean isName(JsonValue value) {
        return value.isText() && STARTS_AS_A_NAME.matcher(value.text()).matches();
    }
}
