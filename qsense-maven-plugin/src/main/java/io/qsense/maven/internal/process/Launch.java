package io.qsense.maven.internal.process;

import java.io.IOException;

/** Runs the command that its arguments spell. Under {@link Fork#runWatched}, that command ends when Maven does. */
public final class Launch {
    private Launch() {}

    public static void main(String[] command) throws IOException, InterruptedException {
        System.exit(new ProcessBuilder(command).inheritIO().start().waitFor());
    }
}
