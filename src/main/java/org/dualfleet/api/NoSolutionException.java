package org.dualfleet.api;

/** No result that keeps every limit was found. Exit code 3. */
public final class NoSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean proved;

  public NoSolutionException(boolean proved, String message) {
    super((proved ? "proved infeasible: " : "none found: ") + message);
    this.proved = proved;
  }

  /** Whether no such result exists, as opposed to none having been found. */
  public boolean proved() {
    return proved;
  }
}
