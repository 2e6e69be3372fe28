/** Each noise of a population as the few exponents that a hierarchy can afford. */
@NullMarked
package io.qsense.dynamics.internal.bath;

import org.jspecify.annotations.NullMarked;
