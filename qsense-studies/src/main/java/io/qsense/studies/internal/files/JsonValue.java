package io.qsense.studies.internal.files;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows where it stands, so that every complaint about it names the file, the line and the key. */
public final class JsonValue {
    /** Where a value stands; {@code offset} counts characters from the start of the text. */
    public record Place(Path file, String key, int line, int offset) {}

    private final Place place;

    /** A map, list, string, BigDecimal or Boolean; null for JSON's null. */
    private final @Nullable Object content;

    private final Map<String, JsonValue> members;
    private final List<JsonValue> elements;

    private JsonValue(Place place, @Nullable Object content, Map<String, JsonValue> members, List<JsonValue> elements) {
        this.place = place;
        this.content = content;
        this.members = members;
        this.elements = elements;
    }

    static JsonValue ofScalar(Place place, @Nullable Object content) {
        return new JsonValue(place, content, Map.of(), List.of());
    }

    static JsonValue ofObject(Place place, Map<String, JsonValue> members) {
        return new JsonValue(place, members, members, List.of());
    }

    static JsonValue ofArray(Place place, List<JsonValue> elements) {
        return new JsonValue(place, elements, Map.of(), elements);
    }

    public Place place() {
        return place;
    }

    public InvalidInputException error(String problem, Object... values) {
        return new InvalidInputException(place.file() + ":" + place.line() + ": "
                + Hints.printable((place.key().isEmpty() ? "" : place.key() + ": ") + Text.format(problem, values)));
    }

    /** Runs a constructor that validates its arguments, and adds this place to its complaint. */
    public <T> T validated(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (InvalidInputException invalid) {
            String message = String.valueOf(invalid.getMessage());
            throw message.startsWith(place.file() + ":") ? invalid : error("%s", message);
        }
    }

    public boolean isText() {
        return content instanceof String;
    }

    public boolean isArray() {
        return content instanceof List;
    }

    /** Insists on an object with no keys but these. */
    public JsonValue object(String... keys) {
        return object(List.of(keys));
    }

    public JsonValue object(List<String> keys) {
        members().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.error("unknown key; %s", Hints.nearest(key, keys));
            }
        });
        return this;
    }

    /** Insists on an object whose keys are the user's own names. They keep their order. */
    public Map<String, JsonValue> members() {
        if (!(content instanceof Map)) {
            throw expected("an object { … }");
        }
        return Collections.unmodifiableMap(members);
    }

    /** A member, where null counts as absent. */
    public Optional<JsonValue> find(String key) {
        return Optional.ofNullable(members.get(key)).filter(value -> value.content != null);
    }

    /** A member whose absence means 0. Exporters write null for NaN, so null must not pass for that. */
    public Optional<JsonValue> findNotNull(String key) {
        JsonValue member = members.get(key);
        if (member != null && member.content == null) {
            throw member.error("found null; give a value, or remove the key if you mean 0");
        }
        return Optional.ofNullable(member);
    }

    public JsonValue get(String key) {
        return find(key).orElseThrow(() -> error("the key \"%s\" is missing; add it", key));
    }

    /** A member that is an object with no keys but these, or an empty object in its stead. */
    public JsonValue section(String key, String... keys) {
        return section(key, List.of(keys));
    }

    public JsonValue section(String key, List<String> keys) {
        return find(key).orElseGet(() -> ofObject(place, Map.of())).object(keys);
    }

    public List<JsonValue> array() {
        if (!isArray()) {
            throw expected("a list [ … ]");
        }
        return elements;
    }

    /** Line breaks are the only control characters that stay, since the text may be printed. */
    public String text() {
        if (content instanceof String text) {
            return text.replace('\t', ' ').lines().map(Hints::printable).collect(Collectors.joining("\n"));
        }
        throw expected("text in quotes");
    }

    public boolean flag() {
        if (content instanceof Boolean flag) {
            return flag;
        }
        throw expected("true or false");
    }

    public double number() {
        if (content instanceof BigDecimal number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw expected("a finite number without quotes");
    }

    public long whole(long least, long most) {
        if (content instanceof BigDecimal number
                && number.compareTo(BigDecimal.valueOf(least)) >= 0
                && number.compareTo(BigDecimal.valueOf(most)) <= 0
                && number.stripTrailingZeros().scale() <= 0) {
            return number.longValue();
        }
        throw expected(Text.format("a whole number from %s to %s", least, most));
    }

    public int count(int least, int most) {
        return (int) whole(least, most);
    }

    /** The choice whose key this text is. */
    public <T> T oneOf(Collection<T> choices, Function<T, String> keyOf) {
        String text = text();
        return choices.stream()
                .filter(choice -> keyOf.apply(choice).equals(text))
                .findFirst()
                .orElseThrow(() -> error(
                        "%s is unknown; %s",
                        Hints.quoted(text),
                        Hints.nearest(text, choices.stream().map(keyOf).toList())));
    }

    /** The content without layout, comments, key order, or the members at the given key paths. */
    public String canonical(Set<String> leftOut) {
        if (content instanceof Map) {
            return new TreeMap<>(members)
                    .entrySet().stream()
                            .filter(member ->
                                    !leftOut.contains(member.getValue().place.key()))
                            .map(member ->
                                    member.getKey() + "=" + member.getValue().canonical(leftOut))
                            .filter(member -> !member.endsWith("={}"))
                            .collect(Collectors.joining(",", "{", "}"));
        }
        if (isArray()) {
            return elements.stream()
                    .map(element -> element.canonical(leftOut))
                    .collect(Collectors.joining(",", "[", "]"));
        }
        return content instanceof BigDecimal number
                ? number.stripTrailingZeros().toString()
                : "'" + content + "'";
    }

    private InvalidInputException expected(String wanted) {
        String found = content instanceof Map
                ? "an object"
                : isArray() ? "a list" : content instanceof String text ? Hints.quoted(text) : String.valueOf(content);
        return error("found %s; give %s", found, wanted);
    }
}
