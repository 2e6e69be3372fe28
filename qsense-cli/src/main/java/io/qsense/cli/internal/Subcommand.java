package io.qsense.cli.internal;

import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.Study;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: results on standard output, and all else on standard error. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    /** Results end their lines with a line feed on every system. */
    final void print(String text) {
        spec.commandLine().getOut().print(text.endsWith("\n") ? text : text + "\n");
        spec.commandLine().getOut().flush();
    }

    /** To a file if one was named, and otherwise to standard output. */
    final void deliver(@Nullable Path file, String text) {
        if (file == null) {
            print(text);
        } else {
            AtomicFiles.write(file, text);
        }
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    final void warn(String warning) {
        err().println(Main.WARNING + warning);
    }

    /** Says which outcome is the ground state, where a result depends on it. */
    final void sayGround(Study study) {
        study.groundNote().ifPresent(err()::println);
        for (Outcome end : study.physics().endsOfDecay()) {
            err().println("The bath relaxes the qubit toward the outcome " + end.key()
                    + (end == Outcome.PLUS ? " (z = +1)." : " (z = -1)."));
            if (study.statedGround().equals(Optional.of(end.other()))) {
                warn("So the bath excites the qubit. For decay to the ground state, make the coupling sigma_"
                        + end.other().key() + ".");
            }
        }
    }

    final Remarks remarks() {
        return new Remarks(err()::println, this::warn);
    }

    /** Adds a flag's name to any complaint about its value. */
    static <T> T flag(String name, Supplier<T> read) {
        try {
            return read.get();
        } catch (InvalidInputException invalid) {
            throw new InvalidInputException(name + ": " + invalid.getMessage(), invalid);
        }
    }
}
