/** Integrators, passes over a pulse and convergence control, written once for every backend. Not API. */
@NullMarked
package io.qsense.dynamics.internal;

import org.jspecify.annotations.NullMarked;
