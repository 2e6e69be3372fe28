package io.qsense.studies.internal.study;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Resources;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The studies that a newcomer starts from. */
public final class StudyTemplate {
    /** Each has a study and simulated data under {@code starters/}. */
    public static final List<String> STARTERS = List.of("nv", "transmon", "spin", "paper");

    private static final String DATA = "data.csv";

    private StudyTemplate() {}

    /** Writes the study, named after its file, and beside it the schema that editors use. It overwrites no study. */
    public static void write(Path file) {
        requireAbsent(file);
        writeStudy(file, Resources.text(StudyTemplate.class, "template.json"));
    }

    /** The same for one of the {@link #STARTERS}, with its data. Returns the file of the data. */
    public static Path writeStarter(String starter, Path file) {
        if (!STARTERS.contains(starter)) {
            throw new InvalidInputException(
                    "there is no example " + Hints.quoted(starter) + "; " + Hints.nearest(starter, STARTERS));
        }
        requireAbsent(file);
        String name = nameOf(file);
        Path data = file.resolveSibling(name.equals("study") ? DATA : name + "-" + DATA);
        requireAbsent(data);
        AtomicFiles.write(data, Resources.text(StudyTemplate.class, "starters/" + starter + ".csv"));
        writeStudy(
                file,
                Resources.text(StudyTemplate.class, "starters/" + starter + ".json")
                        .replace("@DATA@", data.getFileName().toString())
                        .replace("@NAME@", name.equals("study") ? starter : name));
        return data;
    }

    private static void writeStudy(Path file, String text) {
        AtomicFiles.write(file.resolveSibling(StudySchema.FILE), StudySchema.text());
        AtomicFiles.write(file, text.replace("@NAME@", nameOf(file)));
    }

    private static void requireAbsent(Path file) {
        if (Files.exists(file)) {
            throw new InvalidInputException(
                    file + ": it exists already, and was left as it is; choose another file name");
        }
    }

    private static String nameOf(Path file) {
        String stem = file.getFileName()
                .toString()
                .replaceFirst("(?i)\\.json$", "")
                .replaceAll("[^A-Za-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return stem.isEmpty() || stem.length() > 80 || StudyReader.isReserved(stem) ? "my-qubit" : stem;
    }
}
