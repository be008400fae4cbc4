package org.dualfleet.verify;

import java.io.Serializable;
import java.util.TreeMap;

/** What the replay of some nodes, and of the vehicles on them, adds up to. */
final class Findings implements Serializable {
  private static final long serialVersionUID = 1;

  /** Of the vehicles, with the sites' bills in its costs. */
  final Tally fleet;

  final Breaches inNodes = new Breaches();

  /** For each shared node, these vehicles' part of what lies below it. */
  final TreeMap<Integer, Tally> belowShared = new TreeMap<>();

  double reservePenalty;
  double curtailKwh;
  double curtailPenalty;

  /** The terms of the dual functions. They mean nothing where there are breaches. */
  double lowerBound;

  double leastShortfallKwh;

  Findings(int slots) {
    fleet = new Tally(slots);
  }

  boolean hasBreaches() {
    return fleet.breaches.count() + inNodes.count() > 0;
  }

  void addAll(Findings other) {
    fleet.add(other.fleet);
    inNodes.addAll(other.inNodes);
    other.belowShared.forEach((node, tally) -> belowShared.merge(node, tally, Tally::add));
    reservePenalty += other.reservePenalty;
    curtailKwh += other.curtailKwh;
    curtailPenalty += other.curtailPenalty;
    lowerBound += other.lowerBound;
    leastShortfallKwh += other.leastShortfallKwh;
  }
}
