/** Results on disk: written whole or not at all, and read back. Internal. */
@NullMarked
package org.dualfleet.io.store;

import org.jspecify.annotations.NullMarked;
