/** Internal. Tables in, validated; results out, atomically. */
@NullMarked
package org.dualfleet.io;

import org.jspecify.annotations.NullMarked;
