/** The response curve and the likelihood on it. Not API. */
@NullMarked
package io.qsense.estimation.internal;

import org.jspecify.annotations.NullMarked;
