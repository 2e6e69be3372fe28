package io.qsense.maven.internal;

import java.io.File;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Writes a working study to start from, and its JSON Schema. It overwrites no study. */
@Mojo(name = "init", aggregator = true, requiresProject = false, threadSafe = true)
public final class InitMojo extends QsenseMojo {
    /** The study to write. */
    @Parameter(property = "qsense.study", defaultValue = "src/studies/my-qubit.json")
    private File study;

    @Override
    void run() throws MojoFailureException {
        qsense(List.of("init", study.getPath()));
    }
}
