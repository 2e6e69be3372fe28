package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.internal.support.Limits;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.TextFile;
import java.nio.file.Path;

/** Reads JSON that a program wrote. */
final class JsonFiles {
    private JsonFiles() {}

    static JsonNode read(Path file) {
        try {
            return Json.MAPPER.readTree(TextFile.read(file, Limits.DATA_BYTES).text());
        } catch (JsonProcessingException damaged) {
            throw new InvalidInputException(
                    file + ": not valid JSON; restore the file, or remove it and measure again", damaged);
        }
    }
}
