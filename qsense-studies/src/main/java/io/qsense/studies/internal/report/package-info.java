/** Writes what a run found: results, figures, JUnit XML and the HTML report. Not API. */
@NullMarked
package io.qsense.studies.internal.report;

import org.jspecify.annotations.NullMarked;
