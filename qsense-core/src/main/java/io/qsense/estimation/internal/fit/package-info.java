/** The global fit of many experiments: likelihood, search, intervals and diagnosis. */
@NullMarked
package io.qsense.estimation.internal.fit;

import org.jspecify.annotations.NullMarked;
