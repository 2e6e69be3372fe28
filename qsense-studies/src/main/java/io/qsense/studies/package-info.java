/** Loads and runs study files. */
@NullMarked
package io.qsense.studies;

import org.jspecify.annotations.NullMarked;
