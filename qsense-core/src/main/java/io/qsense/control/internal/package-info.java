/** The optimisers and their workspaces. Not API. */
@NullMarked
package io.qsense.control.internal;

import org.jspecify.annotations.NullMarked;
