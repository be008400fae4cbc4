package org.dualfleet.core.problem;

import java.util.Arrays;

/** A reusable sparse vector over a block's local rows. A row stands in it at most once. */
public final class Use {
  private int[] rows = new int[64];
  private double[] amounts = new double[64];
  private int size;

  public void clear() {
    size = 0;
  }

  public void add(int row, double amount) {
    reserve(1);
    rows[size] = row;
    amounts[size++] = amount;
  }

  /** The same amount of consecutive rows. */
  public void addAll(int firstRow, int count, double amount) {
    reserve(count);
    for (int k = 0; k < count; k++) {
      rows[size + k] = firstRow + k;
      amounts[size + k] = amount;
    }
    size += count;
  }

  /** Those of {@code count} values that are not 0, on consecutive rows. */
  public void addNonZero(int firstRow, double[] values, int from, int count) {
    reserve(count);
    int next = size;
    for (int k = 0; k < count; k++) {
      double value = values[from + k];
      rows[next] = firstRow + k;
      amounts[next] = value;
      next += value != 0 ? 1 : 0;
    }
    size = next;
  }

  private void reserve(int more) {
    if (size + more > rows.length) {
      rows = Arrays.copyOf(rows, 2 * (size + more));
      amounts = Arrays.copyOf(amounts, rows.length);
    }
  }

  /** Adds another vector, which must share no row with this one unless {@code overlaps}. */
  public void add(Use other, boolean overlaps) {
    for (int entry = 0; entry < other.size; entry++) {
      int same = overlaps ? find(other.rows[entry]) : -1;
      if (same < 0) {
        add(other.rows[entry], other.amounts[entry]);
      } else {
        amounts[same] += other.amounts[entry];
      }
    }
  }

  private int find(int row) {
    int entry = size - 1;
    while (entry >= 0 && rows[entry] != row) {
      entry--;
    }
    return entry;
  }

  /** By a linear search. */
  public double amountOf(int row) {
    int entry = find(row);
    return entry < 0 ? 0 : amounts[entry];
  }

  /** Multiplies the amount of an entry. */
  public void scale(int entry, double factor) {
    amounts[entry] *= factor;
  }

  public void removeLast() {
    size--;
  }

  public int size() {
    return size;
  }

  public int row(int entry) {
    return rows[entry];
  }

  public double amount(int entry) {
    return amounts[entry];
  }

  /** What this use costs at linear prices. */
  public double dot(double[] prices) {
    double sum = 0;
    for (int entry = 0; entry < size; entry++) {
      sum += prices[rows[entry]] * amounts[entry];
    }
    return sum;
  }

  /** Whether a load passes a limit on any row that is listed here. */
  public boolean breaks(RowCosts costs, double[] load) {
    for (int entry = 0; entry < size; entry++) {
      if (costs.excess(rows[entry], load[rows[entry]]) > 0) {
        return true;
      }
    }
    return false;
  }

  /** By how much the rows cost more since this vector, times {@code factor}, joined the load. */
  public double costOfAdding(RowCosts costs, double[] load, double factor) {
    double rise = 0;
    boolean anyCost = costs.kinks().any() || costs.surcharges().any();
    for (int entry = 0; anyCost && entry < size; entry++) {
      int row = rows[entry];
      rise += costs.cost(row, load[row]) - costs.cost(row, load[row] - factor * amounts[entry]);
    }
    return rise;
  }

  /** Adds this vector, times {@code factor}, to a dense one. */
  public void addTo(double[] load, double factor) {
    for (int entry = 0; entry < size; entry++) {
      load[rows[entry]] += factor * amounts[entry];
    }
  }
}
