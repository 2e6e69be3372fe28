package io.qsense.maven.internal;

import io.qsense.maven.internal.history.RunRecord;
import io.qsense.maven.internal.history.StudyNumbers;
import io.qsense.maven.internal.process.Commit;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.report.StudyVerdicts;
import java.io.File;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that runs a module's studies. */
abstract class StudiesMojo extends MeasuringMojo {
    /** The folder of study files. */
    @Parameter(property = "qsense.studyDirectory", defaultValue = "${project.basedir}/src/studies")
    private File studyDirectory;

    /** The names of the studies to run, or patterns with * and ?, with commas between them. By default, all. */
    @Parameter(property = "qsense.only")
    private @Nullable String only;

    /** simd, scalar, tornado or auto. By default simd, or scalar where Java cannot use a vector unit. */
    @Parameter(property = "qsense.backend")
    private @Nullable String backend;

    /** An id or part of a name from qsense:devices. */
    @Parameter(property = "qsense.device")
    private @Nullable String device;

    /** The most CPU threads. By default, all cores. */
    @Parameter(property = "qsense.threads")
    private @Nullable String threads;

    /** Continues each training from its checkpoint. */
    @Parameter(property = "qsense.resume", defaultValue = "false")
    private boolean resume;

    /** Runs a study even if its files, the code and the backend are those of its last run. */
    @Parameter(property = "qsense.force", defaultValue = "false")
    private boolean force;

    /** Replaces a plan that holds outcomes, or another command's results. */
    @Parameter(property = "qsense.overwrite", defaultValue = "false")
    private boolean overwrite;

    final void runStudies(String command) throws MojoFailureException {
        beforeAnyModule(
                "studies " + typedAs(),
                module -> typedAs()
                        .map(Stream::of)
                        .orElseGet(() -> module.executionsOf(command))
                        .map(module::outputDirectory)
                        .filter(folder -> Files.exists(folder.resolve(OutputNames.JUNIT_REPORT)))
                        .forEach(folder -> StudyVerdicts.withdraw(folder, UNFINISHED)));
        List<String> request = Stream.of(
                        Stream.of(command),
                        flag("--only", only),
                        flag("--backend", backend),
                        flag("--device", device),
                        flag("--threads", threads),
                        flag("--resume", resume),
                        flag("--force", force),
                        flag("--overwrite", overwrite))
                .flatMap(part -> part)
                .toList();
        if (belongsToAnotherModule(studyDirectory) || !isFirstToAsk(studyDirectory, request)) {
            return;
        }
        StudyVerdicts.withdraw(output(), UNFINISHED);
        if (!studyDirectory.exists()) {
            throw new MojoFailureException(
                    "There are no studies in " + studyDirectory + ". Run `mvn qsense:init`, or set studyDirectory.");
        }
        Commit commit = workingTree();
        try {
            qsense(Stream.concat(
                            request.stream(), Stream.of(studyDirectory.getPath(), "--out", outputDirectory.getPath()))
                    .toList());
        } finally {
            // A run whose checks fail belongs in the history too.
            if (Files.exists(output().resolve(OutputNames.RUN))) {
                RunRecord.ofStudies(
                                project.getArtifactId(),
                                commit,
                                machine(),
                                StudyNumbers.read(output()).stream()
                                        .map(study -> resume ? study.untimed() : study)
                                        .toList())
                        .forEach(this::keep);
            }
        }
    }

    private static Stream<String> flag(String name, @Nullable String value) {
        return Stream.ofNullable(value).map(given -> name + "=" + given);
    }

    private static Stream<String> flag(String name, boolean isSet) {
        return isSet ? Stream.of(name) : Stream.of();
    }
}
