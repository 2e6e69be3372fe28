package io.qsense.maven.internal.gate;

import io.qsense.model.InvalidInputException;
import io.qsense.internal.files.Json;
import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.internal.support.Limits;
import java.nio.file.Path;
import io.qsense.internal.files.TextFile;

import com.fasterxml.jackson.core.JsonProcessingException;

/** Reads JSON that a program wrote. */
final class JsonFiles {
    private JsonFiles() {}

    static JsonNode read(Path file) {
        try {
            return Json.MAPPER.readTree(TextFile.read(file, Limits.DATA_BYTES).text());
        } catch (JsonProcessingException damaged) {
            throw new InvalidInputException(file + ": not valid JSON; restore the file, or remove it and measure again", damaged);
        }
    }
}
