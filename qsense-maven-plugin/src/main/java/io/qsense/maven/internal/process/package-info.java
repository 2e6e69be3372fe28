/** The programs that goals start: a second JVM, Git and Maven itself. Not API. */
@NullMarked
package io.qsense.maven.internal.process;

import org.jspecify.annotations.NullMarked;
