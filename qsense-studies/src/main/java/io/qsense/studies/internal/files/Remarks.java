package io.qsense.studies.internal.files;

import java.util.function.Consumer;

/** Where a reader says how it understood a file, and what in it is doubtful. */
public record Remarks(Consumer<String> notes, Consumer<String> warnings) {
    public static final Remarks NONE = new Remarks(note -> {}, warning -> {});
}
