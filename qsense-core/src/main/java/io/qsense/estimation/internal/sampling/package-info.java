/** Draws from a log posterior, and of counts. Not API. */
@NullMarked
package io.qsense.estimation.internal.sampling;

import org.jspecify.annotations.NullMarked;
