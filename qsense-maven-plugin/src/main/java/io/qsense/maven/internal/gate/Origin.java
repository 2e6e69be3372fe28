package io.qsense.maven.internal.gate;

import io.qsense.maven.internal.process.Commit;

/** Where and of what a measurement was made. */
public record Origin(Hardware hardware, Commit commit) {}
