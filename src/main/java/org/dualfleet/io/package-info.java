/** Tables in, validated; results out, atomically. Internal. */
@NullMarked
package org.dualfleet.io;

import org.jspecify.annotations.NullMarked;
