/** The log posterior: a response's predictions, blocks of rows with their instruments, and the prior. Not API. */
@NullMarked
package io.qsense.estimation.internal.likelihood;

import org.jspecify.annotations.NullMarked;
