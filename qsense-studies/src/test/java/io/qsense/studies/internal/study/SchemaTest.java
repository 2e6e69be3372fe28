package io.qsense.studies.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the JSON Schema and the manual true to the reader. */
class SchemaTest {
    private static final ObjectMapper JSON = new ObjectMapper().enable(JsonParser.Feature.ALLOW_COMMENTS);
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(StudySchema.text());
    private static final Path RESOURCES = Path.of("src/test/resources");

    @TempDir
    Path folder;

    @Test
    void everyShippedStudyIsValid() throws IOException {
        StudyTemplate.write(folder.resolve("new.json"));
        StudyTemplate.STARTERS.forEach(name -> StudyTemplate.writeStarter(name, folder.resolve(name + ".json")));
        List<Study> studies = StudySelection.read(
                List.of(
                        folder,
                        RESOURCES.resolve("every-key.json"),
                        RESOURCES.resolve("every-key-2.json"),
                        Path.of("../reproductions/src/studies")),
                List.of(),
                unused -> {});
        try (Stream<Path> files =
                Stream.concat(Files.list(Fixtures.CASES), Files.list(Fixtures.CASES.resolveSibling("models")))) {
            studies = Stream.concat(
                            studies.stream(),
                            files.map(each -> each.resolve("study.json"))
                                    .filter(Files::exists)
                                    .map(StudyReader::read))
                    .toList();
        }

        assertThat(studies).hasSizeGreaterThanOrEqualTo(36);
        for (Study study : studies) {
            assertThat(SCHEMA.validate(JSON.readTree(study.file().text())))
                    .as(study.name())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"every-key.json", "every-key-2.json"})
    void schemaAndReaderBothRefuseAnUnknownKeyInAnyObject(String name) throws IOException {
        JsonNode study = JSON.readTree(RESOURCES.resolve(name).toFile());
        for (JsonNode object : withDescendants(study).filter(JsonNode::isObject).toList()) {
            ((ObjectNode) object).put("unheardOf", true);
            Path file = Fixtures.write(folder.resolve("study.json"), study.toString());

            assertThat(SCHEMA.validate(study)).as(object.toString()).isNotEmpty();
            assertThatThrownBy(() -> StudyReader.read(file))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("unheardOf");
            ((ObjectNode) object).remove("unheardOf");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"pulse\": \"pulse.csv\"",
                "\"pulse\": {\"file\": \"pulse.csv\", \"ignoreColumns\": []}",
                "\"training\": {\"guess\": {\"file\": \"pulse.csv\"}}",
                "\"checks\": [{\"metric\": \"qfi.mean\", \"kind\": \"regression\", \"expected\": null}]"
            })
    void schemaAndReaderBothAccept(String key) throws IOException {
        Path reference = Fixtures.CASES.resolve("free-dephasing");
        Files.copy(reference.resolve("pulse.csv"), folder.resolve("pulse.csv"));
        String text = Files.readString(reference.resolve("study.json")).replace("\"name\"", key + ", \"name\"");

        assertThat(SCHEMA.validate(JSON.readTree(text))).isEmpty();
        assertThat(StudyReader.read(Fixtures.write(folder.resolve("study.json"), text))
                        .name())
                .isEqualTo("free-dephasing");
    }

    @Test
    void theManualDefinesEveryKeyMetricAndFigure() throws IOException {
        StringBuilder manual = new StringBuilder();
        try (Stream<Path> pages = Files.walk(Path.of("../docs"))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                manual.append(Files.readString(page));
            }
        }
        Stream<String> keys = withDescendants(JSON.readTree(StudySchema.text()))
                .filter(node -> node.has("additionalProperties"))
                .flatMap(node -> keys(node.path("properties")).stream());

        assertThat(Stream.concat(
                        keys,
                        Stream.of(Metric.values())
                                .map(metric -> metric.of("NAME").key())))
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
