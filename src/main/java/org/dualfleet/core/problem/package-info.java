/** Describes a problem: subsystems in blocks, coupling rows, and what rows cost. Internal. */
@NullMarked
package org.dualfleet.core.problem;

import org.jspecify.annotations.NullMarked;
