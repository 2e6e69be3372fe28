/** The goals. Their names and parameters are the interface; these classes are not API. */
@NullMarked
package io.qsense.maven.internal;

import org.jspecify.annotations.NullMarked;
