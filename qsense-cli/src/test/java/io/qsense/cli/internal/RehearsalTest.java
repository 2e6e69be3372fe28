package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    /** A command that stops early would leave its classes out of the archive, and only slow every start. */
    @Test
    void everyCommandRunsToItsEnd(@TempDir Path folder) {
        assertThat(Rehearsal.run(folder)).isNotEmpty().containsOnly(ExitCode.DONE);
    }
}
