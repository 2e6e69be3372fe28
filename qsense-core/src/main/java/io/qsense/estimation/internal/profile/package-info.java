/** Errors and intervals about an optimum. Not API. */
@NullMarked
package io.qsense.estimation.internal.profile;

import org.jspecify.annotations.NullMarked;
