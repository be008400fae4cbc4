/** Describes a general model's subsystems: their variables, constraints and uses. Internal. */
@NullMarked
package org.dualfleet.milp.model;

import org.jspecify.annotations.NullMarked;
