package io.qsense.studies.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.model.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of what pandas' {@code to_json} writes with the orients columns, index, split and table. */
final class DataFrames {
    private DataFrames() {}

    /** Nothing if the object is no such frame. */
    static Optional<Stream<JsonNode>> rows(Path path, JsonNode root, List<Meaning> vocabulary) {
        JsonNode data = root.path("data");
        if (data.isArray() && root.path("schema").has("fields")) {
            return Optional.of(data.valueStream());
        }
        if (data.path(0).isArray() && root.path("columns").isArray()) {
            return Optional.of(split(path, root));
        }
        List<String> outer = keys(root);
        if (outer.size() < 2 || !root.valueStream().allMatch(JsonNode::isObject)) {
            return Optional.empty();
        }
        List<String> inner = keys(root.get(outer.get(0)));
        if (!root.valueStream().allMatch(member -> keys(member).equals(inner))) {
            return Optional.empty();
        }
        if (namesAColumn(outer, vocabulary)) {
            return Optional.of(indexed(
                    path,
                    inner,
                    inner.size(),
                    (row, i) -> root.forEachEntry((name, column) -> row.set(name, column.get(inner.get(i))))));
        }
        // Under names such as q0 and q1 stand different experiments, and not rows.
        return namesAColumn(inner, vocabulary) && outer.stream().allMatch(key -> key.matches("\\d.*"))
                ? Optional.of(indexed(
                        path,
                        outer,
                        outer.size(),
                        (row, i) -> root.get(outer.get(i)).forEachEntry(row::set)))
                : Optional.empty();
    }

    private static Stream<JsonNode> split(Path path, JsonNode root) {
        List<String> names =
                root.path("columns").valueStream().map(JsonSheet::cell).toList();
        JsonNode data = root.path("data");
        List<String> index =
                root.path("index").valueStream().map(JsonSheet::cell).toList();
        if (names.stream().distinct().count() < names.size()
                || !(index.isEmpty() || index.size() == data.size())
                || data.valueStream().anyMatch(row -> row.size() != names.size())) {
            throw new InvalidInputException(
                    path
                            + ": its data do not match its columns and index; give each column one name, and each row a value in each");
        }
        return indexed(
                path,
                index,
                data.size(),
                (row, i) -> IntStream.range(0, names.size())
                        .forEach(
                                column -> row.set(names.get(column), data.get(i).get(column))));
    }

    /** An index that does more than number the rows may be a setting, and becomes a column. */
    private static Stream<JsonNode> indexed(
            Path path, List<String> index, int rows, BiConsumer<ObjectNode, Integer> fill) {
        if (index.stream().anyMatch(key -> key.matches("[(\\[].*"))) {
            throw new InvalidInputException(
                    path + ": its index has several levels, whose names are lost; call reset_index() before to_json()");
        }
        boolean numbering = index.stream().allMatch(key -> key.matches("\\d+"))
                && index.stream().distinct().count() == index.size();
        String heading = index.stream().allMatch(JsonSheet::isBasis) ? "basis" : "frame index";
        return IntStream.range(0, rows).mapToObj(i -> {
            ObjectNode row = JsonNodeFactory.instance.objectNode();
            if (!numbering) {
                row.put(heading, index.get(i));
            }
            fill.accept(row, i);
            return row;
        });
    }

    private static boolean namesAColumn(List<String> keys, List<Meaning> vocabulary) {
        return keys.stream()
                .filter(key -> !CellNumbers.isNumber(key))
                .map(key -> Column.of(0, key))
                .anyMatch(column -> vocabulary.stream().anyMatch(meaning -> meaning.fits(column)));
    }

    private static List<String> keys(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toList();
    }
}
