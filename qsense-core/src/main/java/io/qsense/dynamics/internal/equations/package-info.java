/** The physics, stated once in operator form and reduced to the sparse programs that every backend runs. Not API. */
@NullMarked
package io.qsense.dynamics.internal.equations;

import org.jspecify.annotations.NullMarked;
