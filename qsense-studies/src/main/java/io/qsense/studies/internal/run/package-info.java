/** Takes a study from its file to its results: training with checkpoints, analyses, checks. Not API. */
@NullMarked
package io.qsense.studies.internal.run;

import org.jspecify.annotations.NullMarked;
