package io.qsense.studies.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the JSON Schema and the manual true to the reader. */
class SchemaTest {
    private static final ObjectMapper JSON = new ObjectMapper().enable(JsonParser.Feature.ALLOW_COMMENTS);
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(StudyTemplate.schema());
    private static final Path EVERY_KEY = Path.of("src/test/resources/every-key.json");

    @TempDir
    Path folder;

    @Test
    void everyShippedStudyIsValid() throws IOException {
        StudyTemplate.write(folder.resolve("new.json"));
        List<Study> studies = new ArrayList<>(StudySelection.read(
                List.of(folder, Fixtures.CASES, Path.of("../reproductions/src/studies")), List.of()));
        studies.add(StudyReader.read(EVERY_KEY));

        assertThat(studies).hasSize(20);
        for (Study study : studies) {
            assertThat(SCHEMA.validate(JSON.readTree(study.file().text())))
                    .as(study.name())
                    .isEmpty();
        }
    }

    /** The reader lists its keys when it meets an unknown one, so each object's list can be held against the schema's. */
    @Test
    void everyObjectHasTheSameKeysInSchemaAndReader() throws IOException {
        JsonNode schema = JSON.readTree(StudyTemplate.schema());
        Set<Set<String>> inSchema = withDescendants(schema)
                .filter(node -> node.has("additionalProperties"))
                .map(node -> keys(node.get("properties")))
                .filter(keys -> !keys.contains("pulse"))
                .collect(Collectors.toSet());
        JsonNode study = JSON.readTree(EVERY_KEY.toFile());
        Set<Set<String>> inReader = new HashSet<>();
        for (JsonNode object : withDescendants(study)
                .filter(node -> node.isObject() && !node.has("pulse"))
                .toList()) {
            ((ObjectNode) object).put("unheardOf", 1);
            assertThat(SCHEMA.validate(study)).isNotEmpty();
            Path file = Fixtures.write(folder.resolve("study.json"), study.toString());
            String message = assertThrows(InvalidInputException.class, () -> StudyReader.read(file))
                    .getMessage();
            inReader.add(Set.of(
                    message.substring(message.indexOf("choices are ") + 12).split(", ")));
            ((ObjectNode) object).remove("unheardOf");
        }

        assertThat(inReader).containsExactlyInAnyOrderElementsOf(inSchema);
        assertThat(keys(schema.at("/properties/figures/properties")))
                .isEqualTo(Stream.of(FigureId.values()).map(FigureId::key).collect(Collectors.toSet()));
        assertThat(schema.at("/properties/checks/items/properties/metric/enum")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactlyElementsOf(
                        Stream.of(Metric.values()).map(Metric::key).toList());
    }

    @Test
    void theManualDefinesEveryKeyMetricAndFigure() throws IOException {
        String manual =
                Files.readString(Path.of("../docs/study-format.md")) + Files.readString(Path.of("../docs/metrics.md"));
        Stream<String> keys = withDescendants(JSON.readTree(StudyTemplate.schema()))
                .filter(node -> node.has("additionalProperties"))
                .flatMap(node -> keys(node.get("properties")).stream());

        assertThat(Stream.concat(keys, Stream.of(Metric.values()).map(Metric::key)))
                .allMatch(key -> Pattern.compile("[`.]" + Pattern.quote(key) + "`")
                        .matcher(manual)
                        .find());
    }

    private static Stream<JsonNode> withDescendants(JsonNode node) {
        return Stream.concat(Stream.of(node), node.valueStream().flatMap(SchemaTest::withDescendants));
    }

    private static Set<String> keys(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).collect(Collectors.toSet());
    }
}
