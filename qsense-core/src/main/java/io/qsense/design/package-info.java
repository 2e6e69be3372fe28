/** Chooses the set of experiments that pins down a model's wanted parameters with the least budget. */
@NullMarked
package io.qsense.design;

import org.jspecify.annotations.NullMarked;
