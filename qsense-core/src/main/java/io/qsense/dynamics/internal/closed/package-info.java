/** The closed form of a qubit's pure dephasing under ideal π pulses, which is most of what labs measure. */
@NullMarked
package io.qsense.dynamics.internal.closed;

import org.jspecify.annotations.NullMarked;
