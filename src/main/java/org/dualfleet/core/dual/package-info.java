/** Finds the rows' prices by the method of multipliers, and proves a bound. Internal. */
@NullMarked
package org.dualfleet.core.dual;

import org.jspecify.annotations.NullMarked;
