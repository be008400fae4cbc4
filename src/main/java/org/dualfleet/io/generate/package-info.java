/** Internal. Synthetic fleets with their prices and grids. */
@NullMarked
package org.dualfleet.io.generate;

import org.jspecify.annotations.NullMarked;
