/** Internal. Replays a stored run against its inputs, with none of the solver's code. */
@NullMarked
package org.dualfleet.verify;

import org.jspecify.annotations.NullMarked;
