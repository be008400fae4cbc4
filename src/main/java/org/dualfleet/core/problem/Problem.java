package org.dualfleet.core.problem;

/** The coupling rows that the driver knows: all that several components touch, and any others. */
public interface Problem {
  RowCosts rowCosts();

  /** Names a row for the user, such as {@code node "north" at 2025-01-14T18:00:00Z}. */
  String describe(int row);

  /**
   * At least the rank of the coupling matrix's columns of all subsystems that touch the row. It
   * takes the place of m in the paper's contraction.
   */
  int rank(int row);

  /** At least the rank of the whole coupling matrix. */
  int rank();

  /** The least cost that a solution can have, if none costs less than a bound. */
  default double roundUp(double bound) {
    return bound;
  }

  /** Whether each subsystem may do nothing, none can use less, and no row asks for more. */
  default boolean allowsZeroing() {
    return false;
  }
}
