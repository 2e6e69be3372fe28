/** The kinds of noise. Each class states one correlation function, and {@code NoiseType} lists them. */
@NullMarked
package io.qsense.model.internal.noise;

import org.jspecify.annotations.NullMarked;
