/** Packs vehicles into blocks, and the grid into coupling rows. Internal. */
@NullMarked
package org.dualfleet.ev.block;

import org.jspecify.annotations.NullMarked;
