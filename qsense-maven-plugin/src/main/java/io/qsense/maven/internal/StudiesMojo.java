package io.qsense.maven.internal;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that runs a module's studies. */
abstract class StudiesMojo extends QsenseMojo {
    /** The folder of study files. */
    @Parameter(property = "qsense.studyDirectory", defaultValue = "${project.basedir}/src/studies")
    private File studyDirectory;

    /** Where results, figures and the report go. */
    @Parameter(property = "qsense.outputDirectory", defaultValue = "${project.build.directory}/qsense")
    private File outputDirectory;

    /** The names of the studies to run, with commas between them. By default, all. */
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

    final void runStudies(String command) throws MojoExecutionException, MojoFailureException {
        if (belongsToAnotherModule(studyDirectory)) {
            return;
        }
        if (!studyDirectory.exists()) {
            throw new MojoFailureException(
                    "There are no studies in " + studyDirectory + ". Run `mvn qsense:init`, or set studyDirectory.");
        }
        List<String> request = Stream.of(
                        Stream.of(command),
                        flag("--only", only),
                        flag("--backend", backend),
                        flag("--device", device),
                        flag("--threads", threads),
                        resume ? Stream.of("--resume") : Stream.<String>of())
                .flatMap(part -> part)
                .toList();
        if (isFirstToAsk(studyDirectory, request)) {
            qsense(Stream.concat(
                            request.stream(), Stream.of(studyDirectory.getPath(), "--out", outputDirectory.getPath()))
                    .toList());
        }
    }

    private static Stream<String> flag(String name, @Nullable String value) {
        return Stream.ofNullable(value).map(given -> name + "=" + given);
    }
}
