/** Maximises a smooth function in a box. It knows no physics. Not API. */
@NullMarked
package io.qsense.control.internal.lbfgs;

import org.jspecify.annotations.NullMarked;
