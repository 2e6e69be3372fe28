/** The table of experiments: measured data, and plans. docs/fitting.md lists its columns. */
@NullMarked
package io.qsense.studies.internal.table;

import org.jspecify.annotations.NullMarked;
