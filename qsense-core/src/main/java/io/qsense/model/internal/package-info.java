/** The algebra behind the model's values. */
@NullMarked
package io.qsense.model.internal;

import org.jspecify.annotations.NullMarked;
