/** Reads general models from MPS files and tables, and makes their result tables. Internal. */
@NullMarked
package org.dualfleet.io.model;

import org.jspecify.annotations.NullMarked;
