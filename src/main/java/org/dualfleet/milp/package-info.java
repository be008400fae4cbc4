/** Internal. Subsystems given as A, d, c and H, or by an inner solver of the user's own. */
@NullMarked
package org.dualfleet.milp;

import org.jspecify.annotations.NullMarked;
