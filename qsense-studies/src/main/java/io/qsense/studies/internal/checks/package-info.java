/** Metrics, the bounds declared on them, and the verdicts. Not API. */
@NullMarked
package io.qsense.studies.internal.checks;

import org.jspecify.annotations.NullMarked;
