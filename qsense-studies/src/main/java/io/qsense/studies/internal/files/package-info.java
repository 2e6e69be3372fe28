/** Reads files as people save them, and writes files that are whole or absent. Not API. */
@NullMarked
package io.qsense.studies.internal.files;

import org.jspecify.annotations.NullMarked;
