/** The benchmarks behind {@code submit/benchmark}. Not part of the jar. */
@NullMarked
package org.dualfleet.bench;

import org.jspecify.annotations.NullMarked;
