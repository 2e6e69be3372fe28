/** Trains one pulse for a whole ensemble. */
@NullMarked
package io.qsense.control;

import org.jspecify.annotations.NullMarked;
