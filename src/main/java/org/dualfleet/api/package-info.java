/** Public API: the options, summaries and errors of the entry points. */
@NullMarked
package org.dualfleet.api;

import org.jspecify.annotations.NullMarked;
