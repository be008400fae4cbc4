/** Runs a round over the blocks, and keeps the solve's budget, incumbent and bound. Internal. */
@NullMarked
package org.dualfleet.core.round;

import org.jspecify.annotations.NullMarked;
