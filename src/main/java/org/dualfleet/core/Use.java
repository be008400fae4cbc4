package org.dualfleet.core;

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
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      amounts = Arrays.copyOf(amounts, 2 * size);
    }
    rows[size] = row;
    amounts[size++] = amount;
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

  /** Adds this vector, times {@code factor}, to a dense one. */
  public void addTo(double[] load, double factor) {
    for (int entry = 0; entry < size; entry++) {
      load[rows[entry]] += factor * amounts[entry];
    }
  }
}
