/** Machines on a TornadoVM device. Built only where the SDK is installed. Not API. */
@NullMarked
package io.qsense.dynamics.internal.tornado;

import org.jspecify.annotations.NullMarked;
