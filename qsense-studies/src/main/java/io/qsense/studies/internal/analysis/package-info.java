/** What is measured about a pulse. Each class adds one section's metrics and figures. Not API. */
@NullMarked
package io.qsense.studies.internal.analysis;

import org.jspecify.annotations.NullMarked;
