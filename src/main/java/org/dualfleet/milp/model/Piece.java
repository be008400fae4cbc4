package org.dualfleet.milp.model;

import java.io.Serializable;
import org.dualfleet.api.Subsystem;

/** A piece of a subsystem on its way to a block, where it meets the others. */
public sealed interface Piece {
  String subsystem();

  /** One of some packed variables. */
  record Variable(Variables table, int index) implements Piece {
    @Override
    public String subsystem() {
      return table.subsystem()[index];
    }

    public String name() {
      return table.name()[index];
    }

    int entries() {
      return table.start()[index + 1] - table.start()[index];
    }
  }

  /**
   * A term of one of a subsystem's own constraints, with that constraint's limits.
   *
   * @param variable empty for each of the subsystem's variables
   * @param min NaN where the limits are left to another term
   */
  record Term(
      String subsystem,
      String constraint,
      String variable,
      double coefficient,
      double min,
      double max)
      implements Piece, Serializable {
    /** False for what may be a term of "pick one", which needs no MILP solver. */
    public boolean suggestsSolver() {
      return coefficient != 1 || (max != 1 && !Double.isNaN(max));
    }
  }

  /** The inner solver of the user's own subsystem. */
  record Custom(String subsystem, Subsystem solver) implements Piece, Serializable {}
}
