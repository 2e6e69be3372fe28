/** A study's {@code design} block: its keys, its checkpoint, and what it reports. */
@NullMarked
package io.qsense.studies.internal.design;

import org.jspecify.annotations.NullMarked;
