/** What is measured: the qubit, its bath and the pulse. Immutable values that validate themselves; ħ = 1. */
@NullMarked
package io.qsense.model;

import org.jspecify.annotations.NullMarked;
