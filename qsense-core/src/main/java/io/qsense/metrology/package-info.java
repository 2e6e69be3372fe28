/** How much a state tells about the parameter, and how near a measurement comes to that. */
@NullMarked
package io.qsense.metrology;

import org.jspecify.annotations.NullMarked;
