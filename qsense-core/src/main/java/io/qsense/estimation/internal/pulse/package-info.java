/** One parameter from the counts of one pulse, on a tabulated response. Not API. */
@NullMarked
package io.qsense.estimation.internal.pulse;

import org.jspecify.annotations.NullMarked;
