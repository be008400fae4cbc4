/** Opens any source as a table of cells with places; knows nothing of their meaning. Internal. */
@NullMarked
package org.dualfleet.io.read.table;

import org.jspecify.annotations.NullMarked;
