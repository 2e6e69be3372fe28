package io.qsense.maven.internal;

import io.qsense.maven.internal.history.Records;
import io.qsense.maven.internal.history.RunRecord;
import io.qsense.maven.internal.process.Commit;
import io.qsense.maven.internal.process.Git;
import java.io.File;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that measures, leaves a verdict in its output folder, and keeps a record of what it found. */
abstract class MeasuringMojo extends QsenseMojo {
    static final String UNFINISHED = "The build ended before this goal did. Its log says why.";

    /** Where results, reports and records go. */
    @Parameter(property = "qsense.outputDirectory", defaultValue = "${project.build.directory}/qsense")
    File outputDirectory;

    /** A label for this machine, which sets its baselines and records apart from those of others with its CPU. */
    @Parameter(property = "qsense.machine")
    private @Nullable String machine;

    final Path output() {
        return outputDirectory.toPath();
    }

    final String machine() {
        return machine == null ? "" : machine.strip();
    }

    final Commit workingTree() {
        return Git.workingTree(project.getBasedir().toPath());
    }

    final void keep(RunRecord record) {
        Records.add(output().resolve(Records.FOLDER), record);
    }
}
