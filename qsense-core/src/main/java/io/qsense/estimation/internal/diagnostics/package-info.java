/** Tests of a fitted model, and the findings that a fit reports. Not API. */
@NullMarked
package io.qsense.estimation.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
