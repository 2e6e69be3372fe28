package io.qsense.cli.internal;

import io.qsense.studies.internal.files.OutputFile;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.Owner;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The leave to replace what a command would otherwise spare. */
final class OverwriteOption {
    @Option(
            names = "--overwrite",
            description = "Let --out replace measurements, edited tables and other commands' results.")
    private boolean given;

    OutputFolder folder(Path path, Owner owner) {
        return new OutputFolder(path, owner, given);
    }

    /** Without a file, the counts go to standard output. */
    void guardCounts(@Nullable Path file, String text) {
        if (file != null && !given) {
            OutputFile.requireFreeForCounts(file, text);
        }
    }

    void guardPulse(@Nullable Path file, String text, Optional<Path> source) {
        if (file != null && !given) {
            OutputFile.requireFreeForPulse(file, text, source);
        }
    }
}
