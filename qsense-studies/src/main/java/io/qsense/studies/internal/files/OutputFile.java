package io.qsense.studies.internal.files;

import io.qsense.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Guards a single file that the user names for a command's output. */
public final class OutputFile {
    static final String FIX = "choose another --out, or replace it with --overwrite";

    private static final Pattern SAMPLE = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

    private OutputFile() {}

    /** Simulated counts look like measured ones, so they replace nothing but themselves. */
    public static void requireFreeForCounts(Path file, String text) {
        if (wouldLose(file, text)) {
            throw refusal(file, "this file has other content, and may hold measurements");
        }
    }

    /** A pulse may replace an earlier one that no run wrote and no table names, unless it was made from that one. */
    public static void requireFreeForPulse(Path file, String text, Optional<Path> source) {
        if (!wouldLose(file, text)) {
            return;
        }
        if (!OwnFiles.isPulse(file) && !areLikeSamples(OwnFiles.text(file), text)) {
            throw refusal(file, "this is no pulse of qsense's, and may hold measurements");
        }
        Path real = real(file);
        Ledger ledger = Ledger.read(Objects.requireNonNull(real.getParent()));
        if (ledger.tables().containsKey(String.valueOf(real.getFileName()))) {
            throw refusal(
                    file,
                    "this is a result of "
                            + ledger.owners().stream()
                                    .findFirst()
                                    .map(Owner::words)
                                    .orElse("another command"));
        }
        if (source.filter(Files::isRegularFile).map(OutputFile::real).equals(Optional.of(real))) {
            throw refusal(file, "this is the pulse that is read");
        }
        PulseUsers.find(file, List.of()).ifPresent(table -> {
            throw refusal(file, table + " names this pulse, and its counts mean nothing without it");
        });
    }

    private static boolean wouldLose(Path file, String text) {
        return OwnFiles.hasContent(file) && !Digest.holds(file, text);
    }

    /** Plain samples have no header to know them by. Counts are whole numbers, and would not fill the same grid. */
    private static boolean areLikeSamples(String old, String text) {
        return old.contains(".")
                && SAMPLE.matcher(old)
                        .replaceAll("0")
                        .equals(SAMPLE.matcher(text).replaceAll("0"));
    }

    static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException failure) {
            throw FileErrors.of(file, "read", failure);
        }
    }

    private static InvalidInputException refusal(Path file, String reason) {
        return new InvalidInputException(file + ": " + reason + "; " + FIX);
    }
}
