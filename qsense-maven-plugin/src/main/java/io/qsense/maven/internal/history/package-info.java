/** Records of runs, and the page that shows them over commits and machines. Not API. */
@NullMarked
package io.qsense.maven.internal.history;

import org.jspecify.annotations.NullMarked;
