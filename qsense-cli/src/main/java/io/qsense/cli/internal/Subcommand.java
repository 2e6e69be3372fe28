package io.qsense.cli.internal;

import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Remarks;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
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

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    final void warn(String warning) {
        err().println(Main.WARNING + warning);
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
