/** Figures as data, and their CSV and PNG forms. Not API. */
@NullMarked
package io.qsense.studies.internal.plot;

import org.jspecify.annotations.NullMarked;
