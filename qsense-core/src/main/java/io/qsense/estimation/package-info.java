/** From measured counts to a value with error bars. */
@NullMarked
package io.qsense.estimation;

import org.jspecify.annotations.NullMarked;
