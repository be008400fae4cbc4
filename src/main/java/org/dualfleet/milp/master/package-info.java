/** Finishes a general model on the driver, with a pool of its undecided subsystems. Internal. */
@NullMarked
package org.dualfleet.milp.master;

import org.jspecify.annotations.NullMarked;
