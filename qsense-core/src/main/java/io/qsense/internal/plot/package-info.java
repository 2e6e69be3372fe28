/** Figures as data, and their CSV and PNG forms. Not API. */
@NullMarked
package io.qsense.internal.plot;

import org.jspecify.annotations.NullMarked;
