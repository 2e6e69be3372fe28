package io.qsense.studies.internal.study;

import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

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
    /** Refuses if the file is among those that a run may write, under whatever link or spelling. */
    public void requireNotAmong(List<Path> outputs) {
        for (Path output : outputs) {
            try {
                if (Files.exists(output) && Files.isSameFile(output, file)) {
                    throw new InvalidInputException(
                            output
                                    + ": a study names this pulse, and the run could replace it; choose another output folder, or copy the pulse elsewhere and name the copy");
                }
            } catch (IOException failure) {
                throw FileErrors.of(output, "read", failure);
            }
        }
    }
}
