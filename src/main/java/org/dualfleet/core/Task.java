package org.dualfleet.core;

import java.io.Serializable;

/** A way to change a block's plans within a {@link Shift}. */
interface Task extends Serializable {
  /** Works within {@code allotment}, and keeps the ledger's load up to date. */
  void perform(Site site, Terms terms, Limits allotment);
}
