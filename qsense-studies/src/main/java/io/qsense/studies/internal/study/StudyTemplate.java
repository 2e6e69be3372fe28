package io.qsense.studies.internal.study;

import io.qsense.internal.support.Resources;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import java.nio.file.Files;
import java.nio.file.Path;

/** The study that a newcomer starts from. */
public final class StudyTemplate {
    private StudyTemplate() {}

    /** Writes the study, named after its file, and beside it the schema that editors use. It overwrites no study. */
    public static void write(Path file) {
        if (Files.exists(file)) {
            throw new InvalidInputException(
                    file + ": it exists already, and was left as it is; choose another file name");
        }
        String stem = file.getFileName()
                .toString()
                .replaceFirst("(?i)\\.json$", "")
                .replaceAll("[^A-Za-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        String name = stem.isEmpty() || stem.length() > 80 || StudyReader.isReserved(stem) ? "my-qubit" : stem;
        AtomicFiles.write(file.resolveSibling(StudySchema.FILE), StudySchema.text());
        AtomicFiles.write(
                file, Resources.text(StudyTemplate.class, "template.json").replace("@NAME@", name));
    }
}
