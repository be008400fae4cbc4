/** Runs the method of Vujanic et al. as published. Internal. */
@NullMarked
package org.dualfleet.core.contraction;

import org.jspecify.annotations.NullMarked;
