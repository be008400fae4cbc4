package org.dualfleet.verify;

import java.io.Serializable;

/** What the replayed vehicles of one node add up to. */
final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  final Breaches breaches = new Breaches();
  final double[] fleetKw;

  /** The part of {@link #fleetKw} that is not drawn throughout its slot. */
  final double[] unsteadyKw;

  final double[] uncontrolledKw;

  /** At the meter. */
  final double[] kwh;

  final double[] uncontrolledKwh;
  long vehicles;
  long shortVehicles;
  double cost;
  double uncontrolledCost;
  double deliveredKwh;
  double shortfallKwh;
  double penalty;

  Tally(int slots) {
    fleetKw = new double[slots];
    unsteadyKw = new double[slots];
    uncontrolledKw = new double[slots];
    kwh = new double[slots];
    uncontrolledKwh = new double[slots];
  }

  Tally add(Tally other) {
    breaches.addAll(other.breaches);
    for (int slot = 0; slot < fleetKw.length; slot++) {
      fleetKw[slot] += other.fleetKw[slot];
      unsteadyKw[slot] += other.unsteadyKw[slot];
      uncontrolledKw[slot] += other.uncontrolledKw[slot];
      kwh[slot] += other.kwh[slot];
      uncontrolledKwh[slot] += other.uncontrolledKwh[slot];
    }
    vehicles += other.vehicles;
    shortVehicles += other.shortVehicles;
    cost += other.cost;
    uncontrolledCost += other.uncontrolledCost;
    deliveredKwh += other.deliveredKwh;
    shortfallKwh += other.shortfallKwh;
    penalty += other.penalty;
    return this;
  }
}
