/** A model's experiments as an inference problem, and the steps from its log posterior to a result. Not API. */
@NullMarked
package io.qsense.estimation.internal.fit;

import org.jspecify.annotations.NullMarked;
