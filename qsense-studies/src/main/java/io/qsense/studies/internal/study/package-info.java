/** The study file: its reader, its units and its template. Not API. */
@NullMarked
package io.qsense.studies.internal.study;

import org.jspecify.annotations.NullMarked;
