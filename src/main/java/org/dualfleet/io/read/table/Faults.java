package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A count of faults and the first few, the same in whatever order they were met. */
public final class Faults implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int KEPT = 5;

  private final TreeSet<Fault> first = new TreeSet<>();
  private long count;

  public void add(Fault fault) {
    count++;
    keep(fault);
  }

  /** Counts a fault, and builds it only if it may be among the first. */
  void add(Place place, Supplier<Fault> fault) {
    count++;
    if (first.size() < KEPT || place.compareTo(first.last().place()) <= 0) {
      keep(fault.get());
    }
  }

  public void addAll(Faults other) {
    count += other.count;
    other.first.forEach(this::keep);
  }

  private void keep(Fault fault) {
    first.add(fault);
    if (first.size() > KEPT) {
      first.pollLast();
    }
  }

  public long count() {
    return count;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  Fault first() {
    return first.first();
  }

  /** The first fault and how many more there are, on one line. */
  public String brief() {
    return first() + (count > 1 ? " (and " + (count - 1) + " more)" : "");
  }

  /** The count and the first few, a line each. */
  public String list() {
    return count
        + (count == 1 ? " bad row:" : " bad rows:")
        + first.stream().map(fault -> "\n  " + fault).collect(Collectors.joining())
        + (count > first.size() ? "\n  and " + (count - first.size()) + " more" : "");
  }
}
