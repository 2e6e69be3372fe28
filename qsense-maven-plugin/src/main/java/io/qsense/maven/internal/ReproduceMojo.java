package io.qsense.maven.internal;

import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Trains, draws and checks every study, lists every miss, and then fails the build if there was one. */
@Mojo(name = "reproduce", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class ReproduceMojo extends StudiesMojo {
    @Override
    void run() throws MojoFailureException {
        runStudies("reproduce");
    }
}
