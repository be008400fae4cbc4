/** The decomposition in terms of subsystems and rows: no Spark, no vehicles. Internal. */
@NullMarked
package org.dualfleet.core;

import org.jspecify.annotations.NullMarked;
