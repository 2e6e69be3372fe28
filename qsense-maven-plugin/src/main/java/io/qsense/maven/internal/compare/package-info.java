/** Two commits side by side: their builds, their benchmarks in turns, and the metrics that moved. Not API. */
@NullMarked
package io.qsense.maven.internal.compare;

import org.jspecify.annotations.NullMarked;
