package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.Time;

/** The rows of the grid table for one node, packed: a grid may have millions. */
final class NodeRows implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int EARLIEST = 0;
  private static final int LATEST = 1;
  private static final int MAX_KW = 2;
  private static final int MIN_KW = 3;
  private static final int BASE_KW = 4;
  private static final int FEE = 5;
  private static final int WIDTH = 6;

  /** Each parent that a row names, and the first row to name it. */
  final TreeMap<String, Place> parents = new TreeMap<>();

  final SiteTerms site = new SiteTerms();

  private double[] values = new double[WIDTH];
  private Place[] places = new Place[1];
  private int size;

  void addParent(String parent, Place place) {
    parents.putIfAbsent(parent, place);
  }

  /** Rows that are over by {@code horizonStart} may be forgotten. */
  void add(
      Place place,
      Time start,
      double maxKw,
      double minKw,
      double baseKw,
      double fee,
      long horizonStart) {
    if (size == places.length) {
      forgetBefore(horizonStart);
      reserve(Math.max(size + size / 2 + 1, places.length));
    }
    int at = size * WIDTH;
    values[at + EARLIEST] = (double) start.earliest();
    values[at + LATEST] = (double) start.latest();
    values[at + MAX_KW] = maxKw;
    values[at + MIN_KW] = minKw;
    values[at + BASE_KW] = baseKw;
    values[at + FEE] = fee;
    places[size++] = place;
  }

  void addAll(NodeRows later) {
    later.parents.forEach(this::addParent);
    site.addAll(later.site);
    reserve(size + later.size);
    System.arraycopy(later.values, 0, values, size * WIDTH, later.size * WIDTH);
    System.arraycopy(later.places, 0, places, size, later.size);
    size += later.size;
  }

  private void reserve(int rows) {
    values = Arrays.copyOf(values, rows * WIDTH);
    places = Arrays.copyOf(places, rows);
  }

  private void forgetBefore(long second) {
    long inForce =
        IntStream.range(0, size)
            .filter(row -> latest(row) <= second)
            .mapToLong(this::earliest)
            .max()
            .orElse(Window.NO_START);
    int kept = 0;
    for (int row = 0; row < size; row++) {
      if (latest(row) >= inForce) {
        System.arraycopy(values, row * WIDTH, values, kept * WIDTH, WIDTH);
        places[kept++] = places[row];
      }
    }
    size = kept;
  }

  /** When each row starts, in epoch seconds. */
  long[] starts() {
    return Time.inOrder(size, this::earliest, this::latest);
  }

  private long earliest(int row) {
    return (long) values[row * WIDTH + EARLIEST];
  }

  private long latest(int row) {
    return (long) values[row * WIDTH + LATEST];
  }

  double maxKw(int row) {
    return values[row * WIDTH + MAX_KW];
  }

  double minKw(int row) {
    return values[row * WIDTH + MIN_KW];
  }

  double baseKw(int row) {
    return values[row * WIDTH + BASE_KW];
  }

  /** NaN if the cell is empty. */
  double fee(int row) {
    return values[row * WIDTH + FEE];
  }

  Place place(int row) {
    return places[row];
  }

  boolean sameLimits(int row, int other) {
    return maxKw(row) == maxKw(other)
        && minKw(row) == minKw(other)
        && baseKw(row) == baseKw(other)
        && Double.compare(fee(row), fee(other)) == 0;
  }
}
