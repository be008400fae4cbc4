/** Replays a stored run against its inputs, with none of the solver's code. Internal. */
@NullMarked
package org.dualfleet.verify;

import org.jspecify.annotations.NullMarked;
