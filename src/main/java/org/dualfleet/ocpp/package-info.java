/** Turns a stored run into requests for chargers. Internal. */
@NullMarked
package org.dualfleet.ocpp;

import org.jspecify.annotations.NullMarked;
