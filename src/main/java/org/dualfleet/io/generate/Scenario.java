package org.dualfleet.io.generate;

import java.io.Serializable;

/** The three input tables of a synthetic job. */
public interface Scenario extends Serializable {
  Table fleet();

  Table prices();

  Table grid();
}
