/** The commands: arguments in, progress out. The commands and their flags are the interface; these classes are not API. */
@NullMarked
package io.qsense.cli.internal;

import org.jspecify.annotations.NullMarked;
