/** Solves a problem of subsystems and coupling rows: no Spark, no vehicles. Internal. */
@NullMarked
package org.dualfleet.core;

import org.jspecify.annotations.NullMarked;
