/** Finds the modes of a log posterior, with no starting guess. Not API. */
@NullMarked
package io.qsense.estimation.internal.search;

import org.jspecify.annotations.NullMarked;
