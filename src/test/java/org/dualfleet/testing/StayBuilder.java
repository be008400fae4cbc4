package org.dualfleet.testing;

import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Stay;

/**
 * A stay for a test: 10 kW, from 10 to 30 of 40 kWh, over a whole horizon, unless told otherwise.
 */
public final class StayBuilder {
  private final String id;
  private int node;
  private long arrival;
  private long departure;
  private double powerKw = 10;
  private double minPowerKw = Double.NaN;
  private double dischargeKw;
  private double capacityKwh = 40;
  private double initialKwh = 10;
  private double targetKwh = 30;
  private double minKwh;
  private double efficiency = 1;
  private int minRunMinutes;
  private int maxStarts;
  private double wearPerMwh;
  private double measuredKwh = Double.NaN;
  private double tripKwh = Double.NaN;
  private Stay.History history;

  public StayBuilder(String id, Horizon horizon) {
    this.id = id;
    between(horizon.start().getEpochSecond(), horizon.end().getEpochSecond());
  }

  public StayBuilder node(int node) {
    this.node = node;
    return this;
  }

  public StayBuilder between(long arrival, long departure) {
    this.arrival = arrival;
    this.departure = departure;
    return this;
  }

  public StayBuilder power(double powerKw, double efficiency) {
    this.powerKw = powerKw;
    this.efficiency = efficiency;
    return this;
  }

  public StayBuilder modulated(double minPowerKw) {
    this.minPowerKw = minPowerKw;
    return this;
  }

  public StayBuilder battery(double initialKwh, double targetKwh, double capacityKwh) {
    this.initialKwh = initialKwh;
    this.targetKwh = targetKwh;
    this.capacityKwh = capacityKwh;
    return this;
  }

  public StayBuilder v2g(double dischargeKw, double minKwh, double wearPerMwh) {
    this.dischargeKw = dischargeKw;
    this.minKwh = minKwh;
    this.wearPerMwh = wearPerMwh;
    return this;
  }

  public StayBuilder rules(int minRunMinutes, int maxStarts) {
    this.minRunMinutes = minRunMinutes;
    this.maxStarts = maxStarts;
    return this;
  }

  public StayBuilder trip(double tripKwh) {
    this.tripKwh = tripKwh;
    return this;
  }

  public StayBuilder measured(double measuredKwh) {
    this.measuredKwh = measuredKwh;
    return this;
  }

  public StayBuilder history(int starts, int runMinutes) {
    this.history = new Stay.History(starts, runMinutes, new byte[0]);
    return this;
  }

  public Stay build() {
    return new Stay(
        id,
        node,
        arrival,
        departure,
        powerKw,
        minPowerKw,
        dischargeKw,
        capacityKwh,
        initialKwh,
        targetKwh,
        minKwh,
        efficiency,
        efficiency,
        minRunMinutes,
        maxStarts,
        wearPerMwh,
        measuredKwh,
        tripKwh,
        Outlet.UNKNOWN,
        history);
  }
}
