/** Internal. Results on disk: written whole or not at all, and read back. */
@NullMarked
package org.dualfleet.io.store;

import org.jspecify.annotations.NullMarked;
