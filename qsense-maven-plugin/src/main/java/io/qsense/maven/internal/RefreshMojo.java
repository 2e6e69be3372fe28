package io.qsense.maven.internal;

import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs the studies and rewrites the expected values of their regression checks. It never changes any other check. */
@Mojo(name = "refresh", threadSafe = true)
public final class RefreshMojo extends StudiesMojo {
    @Override
    void run() throws MojoFailureException {
        runStudies("refresh");
    }
}
