/** Propagates a batch of members under a pulse, with the exact derivative by the estimated parameter. */
@NullMarked
package io.qsense.dynamics;

import org.jspecify.annotations.NullMarked;
