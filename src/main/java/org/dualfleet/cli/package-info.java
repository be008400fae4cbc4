/** The command line: options, progress and exit codes, over the public API. Internal. */
@NullMarked
package org.dualfleet.cli;

import org.jspecify.annotations.NullMarked;
