/** Finds one vehicle's cheapest plan at given costs, exactly. Internal. */
@NullMarked
package org.dualfleet.ev.solver;

import org.jspecify.annotations.NullMarked;
