package io.qsense.maven.internal.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.maven.internal.gate.JsonFiles;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.OutputNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Folders of records. Merging two is copying their files. */
public final class Records {
    /** Within a goal's output. */
    public static final String FOLDER = "records";

    private Records() {}

    /** Returns whether the folder lacked it. */
    public static boolean add(Path folder, RunRecord record) {
        String text = Json.pretty(record);
        String hash = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "");
        Path file = folder.resolve(record.commit().shortName().replaceAll("\\W", "") + "-" + hash.substring(0, 16)
                + OutputNames.RECORD_ENDING);
        boolean isNew = !Files.exists(file);
        AtomicFiles.write(file, text);
        return isNew;
    }

    /** Those in a folder at any depth, or a single file. None where there is no such path. */
    public static List<RunRecord> read(Path source) {
        if (!Files.isDirectory(source)) {
            return Files.exists(source) ? List.of(readFile(source)) : List.of();
        }
        try (Stream<Path> files = Files.walk(source.toRealPath())) {
            return files.filter(file -> file.toString().endsWith(OutputNames.RECORD_ENDING))
                    .sorted()
                    .map(Records::readFile)
                    .toList();
        } catch (IOException failure) {
            throw FileErrors.of(source, "list", failure);
        }
    }

    private static RunRecord readFile(Path file) {
        JsonNode tree = JsonFiles.read(file);
        Formats.RECORD.of(file, tree);
        return JsonFiles.bind(file, tree, RunRecord.class);
    }
}
