package org.dualfleet.milp.model;

import java.util.List;

/** Bounds on some variables, which constraints can close where they are open. */
public record Bounds(double[] lower, double[] upper) {
  /** Bounds spread one row further with each pass. */
  private static final int PASSES = 10;

  /** A derived bound is widened by this share, which is far above its rounding. */
  private static final double MARGIN = 1e-9;

  public boolean isClosed(int j) {
    return Double.isFinite(upper[j] - lower[j]);
  }

  /**
   * These bounds, with infinite bounds replaced by what the constraints imply. No solution is lost.
   */
  public Bounds closedBy(List<Constraint> constraints) {
    Bounds closed = new Bounds(lower.clone(), upper.clone());
    boolean changed = true;
    for (int pass = 0; changed && pass < PASSES; pass++) {
      changed = false;
      for (Constraint row : constraints) {
        changed |= closed.close(row, 1, row.max());
        changed |= closed.close(row, -1, -row.min());
      }
    }
    return closed;
  }

  /** By {@code sign · row ≤ limit}; returns whether any bound is new. */
  private boolean close(Constraint row, int sign, double limit) {
    double room = limit;
    double size = Math.abs(limit);
    int open = 0;
    for (int k = 0; k < row.variables().length; k++) {
      double least = least(row.variables()[k], sign * row.coefficients()[k]);
      open += Double.isFinite(least) ? 0 : 1;
      room -= Double.isFinite(least) ? least : 0;
      size += Double.isFinite(least) ? Math.abs(least) : 0;
    }
    boolean changed = false;
    for (int k = 0; k < row.variables().length && Double.isFinite(limit); k++) {
      int j = row.variables()[k];
      double coefficient = sign * row.coefficients()[k];
      double least = least(j, coefficient);
      if (open == (Double.isFinite(least) ? 0 : 1) && Double.isInfinite(least(j, -coefficient))) {
        double bound = (room + MARGIN * size + (open == 0 ? least : 0)) / coefficient;
        if (coefficient > 0) {
          upper[j] = Math.max(bound, lower[j]);
        } else {
          lower[j] = Math.min(bound, upper[j]);
        }
        changed = true;
      }
    }
    return changed;
  }

  /** Of a multiple of one variable. */
  public double least(int j, double coefficient) {
    return coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? lower[j] : upper[j]);
  }
}
