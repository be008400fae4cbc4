/** Internal. Vehicles, horizon, tariff and grid tree, and the vehicles' inner solvers. */
@NullMarked
package org.dualfleet.ev;

import org.jspecify.annotations.NullMarked;
