package io.qsense.studies.internal.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * JSON as a table: a list of rows, an object of columns, one dictionary, or a dictionary for each basis. Python's single
 * quotes are fine.
 */
final class JsonSheet {
    private static final Pattern START = Pattern.compile("(?:\\s*//.*+)*+\\s*(\\{\\s*[\"'}\\d]|\\[\\s*[\\[{\"'\\d-])");
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private final Path path;

    private JsonSheet(Path path) {
        this.path = path;
    }

    static boolean isJson(TextFile file) {
        String text = file.text().stripTrailing();
        // A table's title may start with a bracket too.
        return START.matcher(text).lookingAt()
                && (text.endsWith("}")
                        || text.endsWith("]")
                        || file.path().toString().endsWith(".json"));
    }

    static Sheet read(TextFile file) {
        try {
            return new JsonSheet(file.path()).sheet(MAPPER.readTree(file.text()));
        } catch (JsonProcessingException malformed) {
            throw new InvalidInputException(
                    Text.format(
                            "%s:%s: not valid JSON; check the commas, quotes and brackets there, and that no key stands twice",
                            file.path(),
                            malformed.getLocation() == null
                                    ? 1
                                    : malformed.getLocation().getLineNr()),
                    malformed);
        }
    }

    private Sheet sheet(JsonNode root) {
        if (root.isArray() && !root.path(0).isObject()) {
            List<Sheet.Line> lines = root.valueStream()
                    .map(row -> new Sheet.Line(
                            0,
                            (row.isArray() ? row.valueStream() : Stream.of(row))
                                    .map(JsonSheet::cell)
                                    .toList()))
                    .toList();
            return new Sheet(
                    0, Sheet.columns(Collections.nCopies(lines.get(0).cells().size(), "")), lines, List.of(), false);
        }
        List<Map<String, JsonNode>> records = new ArrayList<>();
        if (root.isArray()) {
            root.forEach(row -> records.add(members(row)));
        } else if (root.propertyStream()
                .allMatch(member -> member.getKey().matches("(?i)-?[xyz]")
                        && member.getValue().isObject())) {
            root.forEachEntry((basis, row) -> {
                Map<String, JsonNode> members = members(row);
                members.putIfAbsent("basis", TextNode.valueOf(basis));
                records.add(members);
            });
        } else {
            records.add(members(root));
        }
        List<String> headings = records.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .toList();
        return new Sheet(
                0,
                Sheet.columns(headings),
                records.stream().flatMap(row -> lines(row, headings)).toList(),
                List.of(),
                true);
    }

    /** The members of an inner object, such as {@code counts}, join those of the outer one. */
    private Map<String, JsonNode> members(JsonNode object) {
        Map<String, JsonNode> members = new LinkedHashMap<>();
        object.forEachEntry((key, value) -> (value.isObject() ? members(value) : Map.of(key, value))
                .forEach((name, inner) -> {
                    if (members.put(name, inner) != null) {
                        throw new InvalidInputException(Text.format(
                                "%s: the key %s stands in several places; give the data of one experiment alone",
                                path, Hints.quoted(name)));
                    }
                }));
        return members;
    }

    /** Lists are columns, and a single value holds for every row. */
    private Stream<Sheet.Line> lines(Map<String, JsonNode> members, List<String> headings) {
        int[] lengths = members.values().stream()
                .filter(JsonNode::isArray)
                .mapToInt(JsonNode::size)
                .distinct()
                .toArray();
        if (lengths.length > 1) {
            throw new InvalidInputException(
                    path
                            + ": its lists differ in length, so they are not the columns of a table; check that it is the right file");
        }
        return IntStream.range(0, lengths.length == 0 ? 1 : lengths[0])
                .mapToObj(row -> new Sheet.Line(
                        0,
                        headings.stream()
                                .map(heading -> members.getOrDefault(heading, MissingNode.getInstance()))
                                .map(value -> cell(value.isArray() ? value.get(row) : value))
                                .toList()));
    }

    private static String cell(JsonNode value) {
        return value.isContainerNode() ? value.toString() : value.asText();
    }
}
