/** Runs the arithmetic of many members at once. It knows sparse polynomials and no physics. Not API. */
@NullMarked
package io.qsense.dynamics.internal.machine;

import org.jspecify.annotations.NullMarked;
