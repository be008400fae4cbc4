/** A run for people: the HTML report. Internal. */
@NullMarked
package org.dualfleet.report;

import org.jspecify.annotations.NullMarked;
