/** What the fleet, price and grid tables mean, and whether they are valid. Internal. */
@NullMarked
package org.dualfleet.io.read;

import org.jspecify.annotations.NullMarked;
