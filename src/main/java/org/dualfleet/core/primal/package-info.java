/** Finds plans that keep every limit, and then cheaper ones. Internal. */
@NullMarked
package org.dualfleet.core.primal;

import org.jspecify.annotations.NullMarked;
