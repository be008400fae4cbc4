package org.dualfleet.api;

/** How a solution is drawn from the dual. */
public enum Method {
  /** Solves the uncontracted dual and places the few subsystems that do not fit. */
  AUTO,
  /** The paper's method as published: contract the limits, take the inner solutions. */
  CONTRACTION
}
