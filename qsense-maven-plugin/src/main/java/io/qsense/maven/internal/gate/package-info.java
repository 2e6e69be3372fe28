/** The performance gate: JMH results, baselines for each machine, and the verdicts between them. Not API. */
@NullMarked
package io.qsense.maven.internal.gate;

import org.jspecify.annotations.NullMarked;
