package io.qsense.studies.internal.study;

import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.FileErrors;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A pulse file that a study names.
 *
 * @param name its path as the study writes it
 * @param isGuess whether training starts from it; otherwise it is checked as it is
 * @param notes how the file was understood
 * @param warnings what in it is doubtful
 */
public record PublishedPulse(
        Path file, String name, Pulse pulse, boolean isGuess, List<String> notes, List<String> warnings) {
    /** The tables that a run writes or removes, by their paths in its folder. */
    private static final Pattern OUTPUT =
            Pattern.compile("(?i)(pulse(-\\d+)?|history|plan|residuals|(figures|standard)[/\\\\].+)\\.csv");

    /** Refuses a folder in which a run could replace the file, under whatever link or spelling. */
    public void requireSparedIn(Path folder) {
        try {
            for (Path place : List.of(folder, folder.resolve("figures"), folder.resolve("standard"))) {
                if (Files.isDirectory(place)) {
                    requireSparedIn(folder, place);
                }
            }
        } catch (IOException failure) {
            throw FileErrors.of(folder, "list", failure);
        }
    }

    private void requireSparedIn(Path folder, Path place) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(place)) {
            for (Path entry : entries) {
                if (OUTPUT.matcher(folder.relativize(entry).toString()).matches()
                        && Files.exists(entry)
                        && Files.isSameFile(entry, file)) {
                    throw new InvalidInputException(
                            entry
                                    + ": the study names this pulse, and the results could replace it; choose another output folder, or name a copy of the pulse");
                }
            }
        }
    }
}
