/** Keeps blocks on the executors and runs a round: broadcast, map, reduce. Internal. */
@NullMarked
package org.dualfleet.spark;

import org.jspecify.annotations.NullMarked;
