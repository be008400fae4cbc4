/** Public API: one entry point for each job. Their options and results are in {@code api}. */
@NullMarked
package org.dualfleet;

import org.jspecify.annotations.NullMarked;
