/** A study fitted to tables of experiments: its results, its report and its gate. */
@NullMarked
package io.qsense.studies.internal.fit;

import org.jspecify.annotations.NullMarked;
