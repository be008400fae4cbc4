/** Packs a general model's subsystems into blocks, and solves their inner problems. Internal. */
@NullMarked
package org.dualfleet.milp.solver;

import org.jspecify.annotations.NullMarked;
