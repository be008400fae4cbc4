/** Internal. The decomposition in terms of subsystems and rows: no Spark, no vehicles. */
@NullMarked
package org.dualfleet.core;

import org.jspecify.annotations.NullMarked;
