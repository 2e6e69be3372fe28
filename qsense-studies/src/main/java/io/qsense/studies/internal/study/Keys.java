package io.qsense.studies.internal.study;

import io.qsense.internal.support.Resources;
import io.qsense.model.internal.noise.NoiseKey;
import io.qsense.model.internal.noise.NoiseType;
import io.qsense.studies.internal.files.JsonReader;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The keys of each block of a study. They stand in one table, {@code keys.schema.json}, from which readers take what they
 * accept and {@link StudySchema} what it offers to editors.
 */
public final class Keys {
    private static final String TABLE = "keys.schema.json";
    private static final JsonValue BLOCKS = JsonReader.read(
                    new TextFile(Path.of(TABLE), text(), StandardCharsets.UTF_8, false))
            .get("$defs");

    private Keys() {}

    /** The keys of one of the table's definitions, such as {@code training}. */
    public static List<String> of(String block) {
        return List.copyOf(BLOCKS.get(block).get("properties").members().keySet());
    }

    static List<String> of(NoiseType type) {
        return Stream.concat(Stream.of("type", "coupling"), type.keys().stream().map(NoiseKey::name))
                .toList();
    }

    static String text() {
        return Resources.text(Keys.class, TABLE);
    }
}
