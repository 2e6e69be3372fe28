package io.qsense.studies.internal.files;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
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
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * JSON as a table: a list of rows, an object of columns, one dictionary, a dictionary for each basis, or a
 * {@linkplain DataFrames frame}. Python's single quotes are fine. A list is read row by row.
 */
final class JsonSheet {
    private static final Pattern START = Pattern.compile("(?:\\s*//.*+)*+\\s*(\\{\\s*[\"'}\\d]|\\[\\s*[\\[{\"'\\d-])");
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private static final int HEAD_CHARACTERS = 1 << 16;

    private final Path path;
    private final List<Meaning> vocabulary;
    private final ToIntFunction<List<Column>> mostRows;
    private final List<String> headings = new ArrayList<>();
    private final Set<String> known = new HashSet<>();
    private @Nullable Grid grid;
    private boolean keyed;
    private boolean framed;

    private JsonSheet(Path path, List<Meaning> vocabulary, ToIntFunction<List<Column>> mostRows) {
        this.path = path;
        this.vocabulary = vocabulary;
        this.mostRows = mostRows;
    }

    /** Leaves the text where it was. */
    static boolean isJson(Path path, BufferedReader text) throws IOException {
        char[] buffer = new char[HEAD_CHARACTERS];
        text.mark(buffer.length + 1);
        int length = 0;
        for (int count = 0; count >= 0 && length < buffer.length; length += Math.max(0, count)) {
            count = text.read(buffer, length, buffer.length - length);
        }
        text.reset();
        String head = new String(buffer, 0, length).stripTrailing();
        // A table's title may start with a bracket too.
        return START.matcher(head).lookingAt()
                && (path.toString().endsWith(".json")
                        || (length < buffer.length ? head.endsWith("}") || head.endsWith("]") : startsWell(head)));
    }

    private static boolean startsWell(String head) throws IOException {
        try (JsonParser parser = MAPPER.createParser(head)) {
            while (parser.nextToken() != null) {
                parser.skipChildren();
            }
            return true;
        } catch (JsonProcessingException malformed) {
            return malformed.getLocation() != null && malformed.getLocation().getCharOffset() > head.length() / 2;
        }
    }

    static Sheet read(Path path, BufferedReader text, List<Meaning> vocabulary, ToIntFunction<List<Column>> mostRows)
            throws IOException {
        try (JsonParser parser = MAPPER.createParser(text)) {
            return new JsonSheet(path, vocabulary, mostRows).sheet(parser);
        } catch (JsonProcessingException malformed) {
            throw new InvalidInputException(
                    Text.format(
                            "%s:%s: not valid JSON; check the commas, quotes and brackets there, and that no key stands twice",
                            path,
                            malformed.getLocation() == null
                                    ? 1
                                    : malformed.getLocation().getLineNr()),
                    malformed);
        }
    }

    static boolean isBasis(String key) {
        return key.matches("(?i)-?[xyz]");
    }

    private Sheet sheet(JsonParser parser) throws IOException {
        if (parser.nextToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                addRow(MAPPER.readTree(parser));
            }
            parser.nextToken();
        }
        // Objects that follow each other are JSON Lines.
        for (boolean objects = grid == null; objects && parser.isExpectedStartObjectToken(); parser.nextToken()) {
            addObject(MAPPER.readTree(parser));
        }
        if (parser.currentToken() != null) {
            throw new JsonParseException(parser, "more follows the table");
        }
        return new Sheet(0, Sheet.columns(headings), grid(), List.of(), keyed && !framed, List.of());
    }

    private void addRow(JsonNode row) {
        if (grid == null ? row.isObject() : keyed) {
            add(members(row));
            return;
        }
        List<String> cells = (row.isArray() ? row.valueStream() : Stream.of(row))
                .map(JsonSheet::cell)
                .toList();
        if (grid == null) {
            headings.addAll(Collections.nCopies(cells.size(), ""));
        }
        grid().add(0, cells);
    }

    private void addObject(JsonNode root) {
        if (vocabulary.stream().anyMatch(meaning -> meaning.key().equals("basis"))
                && root.propertyStream()
                        .allMatch(member ->
                                isBasis(member.getKey()) && member.getValue().isObject())) {
            root.forEachEntry((basis, row) -> {
                Map<String, JsonNode> members = members(row);
                members.putIfAbsent("basis", TextNode.valueOf(basis));
                add(members);
            });
            return;
        }
        Optional<Stream<JsonNode>> frame = DataFrames.rows(path, root, vocabulary);
        framed |= frame.isPresent();
        frame.orElseGet(() -> Stream.of(root)).forEach(row -> add(members(row)));
    }

    /** The first row's keys set the limit. */
    private Grid grid() {
        if (grid == null) {
            grid = new Grid(path, mostRows.applyAsInt(Sheet.columns(headings)));
        }
        return grid;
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
    private void add(Map<String, JsonNode> members) {
        keyed = true;
        members.keySet().stream().filter(known::add).forEach(headings::add);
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
        IntStream.range(0, lengths.length == 0 ? 1 : lengths[0])
                .forEach(row -> grid().add(
                                0,
                                headings.stream()
                                        .map(heading -> members.getOrDefault(heading, MissingNode.getInstance()))
                                        .map(value -> cell(value.isArray() ? value.get(row) : value))
                                        .toList()));
    }

    static String cell(JsonNode value) {
        return value.isContainerNode() ? value.toString() : value.asText();
    }
}
