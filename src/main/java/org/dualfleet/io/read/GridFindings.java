package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Site;
import org.dualfleet.io.read.table.Faults;

/** What the driver learns of some nodes. It is the same however they are split into parts. */
final class GridFindings implements Serializable {
  private static final long serialVersionUID = 1;

  final Faults takenAsZero = new Faults();
  PriceRange prices = PriceRange.NONE;

  /** By the number of its node, at most the first of each. */
  private final TreeMap<Integer, String> failure = new TreeMap<>();

  private final TreeMap<Integer, String> overload = new TreeMap<>();
  private long overloads;
  private double dearestFee;

  /**
   * Takes the nodes in the order of their numbers.
   *
   * @param overloadIn describes a slot in which base load passes the limit
   */
  void add(Node node, Horizon horizon, IntFunction<String> overloadIn) {
    Site site = node.site();
    prices = prices.or(PriceRange.of(node, horizon));
    for (int slot = 0; slot < node.slots(); slot++) {
      dearestFee = site == null ? dearestFee : Math.max(dearestFee, site.feePerMwh()[slot]);
      if (node.baseKw()[slot] > node.maxKw()[slot] && overloads++ == 0) {
        overload.put(node.number(), overloadIn.apply(slot));
      }
    }
  }

  void fail(int node, String message) {
    if (failure.isEmpty()) {
      failure.put(node, message);
    }
  }

  void addAll(GridFindings other) {
    takenAsZero.addAll(other.takenAsZero);
    prices = prices.or(other.prices);
    failure.putAll(other.failure);
    overload.putAll(other.overload);
    overloads += other.overloads;
    dearestFee = Math.max(dearestFee, other.dearestFee);
  }

  /** Throws the first failure, if there is one, and warns otherwise. */
  void report(String table, Listener listener) {
    if (!failure.isEmpty()) {
      throw new InvalidInputException(failure.firstEntry().getValue());
    }
    if (!takenAsZero.isEmpty()) {
      listener.warning(takenAsZero.brief());
    }
    if (overloads > 0) {
      listener.warning(
          overload.firstEntry().getValue()
              + (overloads > 1 ? " (and " + (overloads - 1) + " more)" : "")
              + "; the fleet gets no net power there");
    }
    if (dearestFee > 0 && dearestFee < 1) {
      listener.warning(
          "%s: fee_per_mwh is at most %s, which looks like a fee per kWh; if so, multiply it by 1000"
              .formatted(table, (float) dearestFee));
    }
  }
}
