package io.qsense.cli.internal;

import io.qsense.studies.internal.study.StudyTemplate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a working study to start from, and its JSON Schema.")
final class InitCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "The study to write, or a folder for it. Default: study.json.")
    private Path target = Path.of("study.json");

    @Override
    public Integer call() {
        boolean folder = Files.isDirectory(target)
                || !target.toString().toLowerCase(Locale.ROOT).endsWith(".json");
        Path file = folder ? target.resolve("study.json") : target;
        StudyTemplate.write(file);
        print("Wrote " + file + ". Describe your qubit in it, then train a pulse.");
        return ExitCode.DONE;
    }
}
