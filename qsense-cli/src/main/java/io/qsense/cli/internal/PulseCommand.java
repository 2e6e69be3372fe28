package io.qsense.cli.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that runs a given pulse in a study. */
abstract class PulseCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path studyFile;

    @Option(names = "--pulse", required = true, paramLabel = "PULSE", description = "The pulse, as a table.")
    private Path pulseFile;

    @Option(names = "--dynamics", paramLabel = "NAME", description = "exact or leading-order. Default: the study's.")
    private @Nullable Dynamics dynamics;

    @Mixin
    private PulseOptions pulseOptions;

    @Mixin
    private BackendOptions backendOptions;

    abstract void run(Study study, Pulse pulse, Solver solver);

    @Override
    public final Integer call() {
        Study study = StudyReader.read(studyFile);
        Pulse pulse = pulseOptions.read(pulseFile, study, remarks());
        sayGround(study);
        run(
                study,
                pulse,
                study.solver(Objects.requireNonNullElse(dynamics, study.dynamics()), backendOptions.backend()));
        return ExitCode.DONE;
    }

    final Path pulseFile() {
        return pulseFile;
    }

    final PulseOptions pulseOptions() {
        return pulseOptions;
    }
}
