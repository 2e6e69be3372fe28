package io.qsense.studies.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses hand-written JSON: comments and trailing commas are fine, and a repeated key is not. */
public final class JsonReader {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.JSON_NESTING)
                    .build())
            .build();

    private final Path file;
    private final JsonParser parser;

    private JsonReader(Path file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
    }

    public static JsonValue read(TextFile file) {
        try (JsonParser parser = FACTORY.createParser(file.text().toCharArray())) {
            return new JsonReader(file.path(), parser).document();
        } catch (IOException failure) {
            throw FileErrors.of(file.path(), "read", failure);
        }
    }

    private JsonValue document() throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw new InvalidInputException(
                        file + ":1: the file is empty; `qsense init` writes a study to start from");
            }
            JsonValue root = value("");
            if (parser.nextToken() != null) {
                throw syntaxError("more follows the closing brace");
            }
            return root;
        } catch (JsonProcessingException malformed) {
            // Jackson's advice on its own settings is of no use to the file's author.
            throw syntaxError(malformed
                    .getOriginalMessage()
                    .replaceAll("(?s)( \\(start marker| \\(for \\w+ starting|: enable `|, from `).*", ""));
        } catch (NumberFormatException tooLarge) {
            throw syntaxError("the number is out of range");
        }
    }

    private InvalidInputException syntaxError(String problem) {
        return new InvalidInputException(Text.format(
                "%s:%s: not valid JSON at column %s: %s; check the commas, straight quotes and brackets there",
                file,
                parser.currentLocation().getLineNr(),
                parser.currentLocation().getColumnNr(),
                Hints.printable(problem)));
    }

    private JsonValue value(String key) throws IOException {
        JsonToken token = parser.currentToken();
        int offset = (int) parser.currentTokenLocation().getCharOffset();
        JsonValue.Place place =
                new JsonValue.Place(file, key, parser.currentTokenLocation().getLineNr(), offset);
        if (token == JsonToken.START_OBJECT) {
            Map<String, JsonValue> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, value(key.isEmpty() ? name : key + "." + name));
            }
            return JsonValue.ofObject(place, members);
        }
        if (token == JsonToken.START_ARRAY) {
            List<JsonValue> elements = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(value(key + "[" + elements.size() + "]"));
            }
            return JsonValue.ofArray(place, elements);
        }
        return JsonValue.ofScalar(
                place,
                switch (token) {
                    case VALUE_STRING -> parser.getText();
                    case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                    case VALUE_NULL -> null;
                    default -> parser.getDecimalValue();
                });
    }
}
