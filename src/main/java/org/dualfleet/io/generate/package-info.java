/** Synthetic fleets with their prices and grids. Internal. */
@NullMarked
package org.dualfleet.io.generate;

import org.jspecify.annotations.NullMarked;
