package org.dualfleet.io.read.table;

/** A fault that spoils one row. Whoever reads the row decides whether it spoils the table. */
public final class BadCell extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Fault fault;

  BadCell(Fault fault) {
    // No stack trace: a file may hold millions of these.
    super(null, null, false, false);
    this.fault = fault;
  }

  public Fault fault() {
    return fault;
  }

  @Override
  public String getMessage() {
    return fault.toString();
  }
}
