/** JMH benchmarks. They reach into the core's internals, so that each times one pass and nothing else. */
@NullMarked
package io.qsense.benchmarks;

import org.jspecify.annotations.NullMarked;
