/** The searches behind {@link io.qsense.design.Designer}. */
@NullMarked
package io.qsense.design.internal;

import org.jspecify.annotations.NullMarked;
