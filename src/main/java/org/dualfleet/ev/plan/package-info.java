/** Plans a component, and carries it on to the next plan. Knows no Spark or folder. Internal. */
@NullMarked
package org.dualfleet.ev.plan;

import org.jspecify.annotations.NullMarked;
