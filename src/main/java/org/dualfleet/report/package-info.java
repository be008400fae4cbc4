/** A run for people and for chargers: the HTML report and OCPP requests. Internal. */
@NullMarked
package org.dualfleet.report;

import org.jspecify.annotations.NullMarked;
