/** Writes what a run found: results, figures, JUnit XML and the HTML report. Not API. */
@NullMarked
package io.qsense.internal.report;

import org.jspecify.annotations.NullMarked;
