package io.qsense.maven.internal.gate;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.internal.support.Limits;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.OwnFiles;
import io.qsense.studies.internal.files.TextFile;
import java.nio.file.Path;
import java.util.List;

/** Reads JSON that a program wrote. */
public final class JsonFiles {
    private static final String FIX = "restore the file, or remove it and measure again";

    private JsonFiles() {}

    public static JsonNode read(Path file) {
        try {
            return Json.MAPPER.readTree(TextFile.read(file, Limits.DATA_BYTES).text());
        } catch (JsonProcessingException damaged) {
            throw new InvalidInputException(file + ": not valid JSON; " + FIX, damaged);
        }
    }

    /** Refuses a tree that lacks any part of the record. */
    public static <T> T bind(Path file, JsonNode tree, Class<T> type) {
        try {
            return Json.MAPPER
                    .reader()
                    .with(
                            DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                            DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                    .treeToValue(tree, type);
        } catch (JsonProcessingException damaged) {
            throw new InvalidInputException(
                    file + ": it is damaged (" + damaged.getOriginalMessage() + "); " + FIX, damaged);
        }
    }

    /** The files of a folder, by name, whose names end so. None if there is no such folder. */
    public static List<Path> list(Path folder, String ending) {
        return OwnFiles.entries(folder).stream()
                .filter(file -> file.toString().endsWith(ending))
                .toList();
    }
}
