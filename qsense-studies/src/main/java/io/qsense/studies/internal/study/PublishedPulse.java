package io.qsense.studies.internal.study;

import io.qsense.model.Pulse;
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
        Path file, String name, Pulse pulse, boolean isGuess, List<String> notes, List<String> warnings) {}
