/** The unknowns of an inference: their scales, their bounds and their joint prior. Not API. */
@NullMarked
package io.qsense.estimation.internal.space;

import org.jspecify.annotations.NullMarked;
