/** Describes vehicles, their plans, the horizon, the tariff and the grid. Internal. */
@NullMarked
package org.dualfleet.ev.model;

import org.jspecify.annotations.NullMarked;
