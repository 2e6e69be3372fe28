/** Small helpers that any package may use. They know no physics. */
@NullMarked
package io.qsense.internal.support;

import org.jspecify.annotations.NullMarked;
