package org.dualfleet.ev.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A validated row of the fleet table, with its defaults filled in and in the user's units.
 *
 * @param node a node's number in the {@link Grid}
 * @param arrival in epoch seconds; may lie before the horizon
 * @param departure in epoch seconds; may lie after the horizon
 * @param minPowerKw NaN for an on/off charger
 * @param initialKwh the level on arrival or, for a vehicle already there, at the horizon's start.
 *     NaN if a trip decides it.
 * @param targetKwh at least what the trip needs
 * @param tripKwh what it uses before its next stay; NaN if that does not depend on this one
 * @param minRunMinutes 0 for no rule
 * @param maxStarts 0 for no rule
 * @param measuredKwh NaN if not given
 * @param history null unless an earlier run planned this stay
 * @param statedKwh the fleet's {@code initial_kwh}, whatever has become of {@code initialKwh}
 */
public record Stay(
    String id,
    int node,
    long arrival,
    long departure,
    double powerKw,
    double minPowerKw,
    double dischargeKw,
    double capacityKwh,
    double initialKwh,
    double targetKwh,
    double minKwh,
    double chargeEfficiency,
    double dischargeEfficiency,
    int minRunMinutes,
    int maxStarts,
    double wearPerMwh,
    double measuredKwh,
    double tripKwh,
    Outlet outlet,
    @Nullable History history,
    double statedKwh)
    implements Serializable {

  /** As a row of the fleet has it. */
  public Stay(
      String id,
      int node,
      long arrival,
      long departure,
      double powerKw,
      double minPowerKw,
      double dischargeKw,
      double capacityKwh,
      double initialKwh,
      double targetKwh,
      double minKwh,
      double chargeEfficiency,
      double dischargeEfficiency,
      int minRunMinutes,
      int maxStarts,
      double wearPerMwh,
      double measuredKwh,
      double tripKwh,
      Outlet outlet,
      @Nullable History history) {
    this(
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
        chargeEfficiency,
        dischargeEfficiency,
        minRunMinutes,
        maxStarts,
        wearPerMwh,
        measuredKwh,
        tripKwh,
        outlet,
        history,
        initialKwh);
  }

  /**
   * What an earlier run did with a vehicle, and had in mind for it.
   *
   * @param starts runs begun before the horizon
   * @param runMinutes how long the run in progress at the horizon's start has lasted: positive if
   *     charging, negative if discharging, 0 if there is none
   * @param plan for each slot of the new horizon 1 (charge), -1 (discharge) or 0
   * @param tripKwh of the trip that led to this stay; NaN if none did
   */
  public record History(int starts, int runMinutes, byte[] plan, double tripKwh)
      implements Serializable {
    /** Of a stay that no trip led to. */
    public History(int starts, int runMinutes, byte[] plan) {
      this(starts, runMinutes, plan, Double.NaN);
    }
  }

  public boolean hasTrip() {
    return !Double.isNaN(tripKwh);
  }

  public boolean modulates() {
    return !Double.isNaN(minPowerKw);
  }

  /** This stay, from its measured level if it has one. */
  public Stay asMeasured() {
    return Double.isNaN(measuredKwh) ? this : continued(measuredKwh, history);
  }

  /** This stay, continued from a level at the horizon's start. */
  public Stay continued(double levelKwh, @Nullable History history) {
    return new Stay(
        id,
        node,
        arrival,
        departure,
        powerKw,
        minPowerKw,
        dischargeKw,
        capacityKwh,
        levelKwh,
        targetKwh,
        minKwh,
        chargeEfficiency,
        dischargeEfficiency,
        minRunMinutes,
        maxStarts,
        wearPerMwh,
        measuredKwh,
        tripKwh,
        outlet,
        history,
        statedKwh);
  }
}
