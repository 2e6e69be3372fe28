package io.qsense.cli.internal;

import io.qsense.studies.internal.study.StudyTemplate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a working study to start from, and its JSON Schema.")
final class InitCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "The study to write, or a folder for it. Default: study.json.")
    private Path target = Path.of("study.json");

    @Option(
            names = "--example",
            paramLabel = "NAME",
            description =
                    "A study with simulated data to fit: nv (an NV centre), transmon (beside a defect), spin (in 1/f noise) or paper (the paper's qubit).")
    private @Nullable String example;

    @Override
    public Integer call() {
        boolean folder = Files.isDirectory(target)
                || !target.toString().toLowerCase(Locale.ROOT).endsWith(".json");
        Path file = folder ? target.resolve("study.json") : target;
        if (example == null) {
            StudyTemplate.write(file);
            print("Wrote " + file + ". Describe your qubit in it, then train a pulse.");
        } else {
            Path data = StudyTemplate.writeStarter(example, file);
            print("Wrote " + file + ", and simulated data for it. Fit them with:");
            print("  qsense estimate " + quoted(file) + " --data " + quoted(data));
        }
        return ExitCode.DONE;
    }

    private static String quoted(Path path) {
        return path.toString().contains(" ") ? "\"" + path + "\"" : path.toString();
    }
}
