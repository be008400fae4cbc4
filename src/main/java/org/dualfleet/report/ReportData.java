package org.dualfleet.report;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import org.dualfleet.api.Round;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;

/**
 * What the report shows. None of it grows with the fleet.
 *
 * @param zone in which times are shown
 * @param fleetKw the net set-points below each node, by {@link Grid#row}
 * @param uncontrolledKw the same if every vehicle charged on arrival
 * @param samples in any order; the first {@link #SAMPLES} are drawn
 * @param worstShortfalls in any order; the largest {@link #SHORTFALLS} are listed
 */
public record ReportData(
    ScheduleSummary summary,
    ZoneId zone,
    Horizon horizon,
    Tariff tariff,
    Grid grid,
    double[] fleetKw,
    double[] uncontrolledKw,
    List<Meter> sites,
    List<Round> rounds,
    List<Sample> samples,
    List<Shortfall> worstShortfalls,
    List<ReasonTotal> shortfallByReason) {
  public static final int SAMPLES = 6;
  public static final int SHORTFALLS = 20;

  /** One vehicle's plan, over the stays that trips link. */
  public record Sample(String id, double capacityKwh, List<Visit> stays) implements Serializable {}

  /**
   * One stay of a {@link Sample}.
   *
   * @param firstSlot the first slot that it can use
   * @param powerKw its set-point in each slot that it can use, from {@code firstSlot} on
   * @param levelKwh its level before each of those slots, and after the last
   */
  public record Visit(double targetKwh, int firstSlot, double[] powerKw, double[] levelKwh)
      implements Serializable {}

  /** A site's bills and its net import in each slot. */
  public record Meter(
      Site site,
      Site.Bill base,
      Site.Bill scheduled,
      Site.Bill uncontrolled,
      double[] scheduledKw,
      double[] uncontrolledKw) {
    /** What the fleet adds to its bill. */
    double added() {
      return scheduled.total() - base.total();
    }
  }

  /**
   * A vehicle that misses its target.
   *
   * @param node its number in the grid
   */
  public record Shortfall(String id, int node, double kwh, String reason) implements Serializable {}

  /** All the vehicles that are short for one reason. */
  public record ReasonTotal(String reason, long vehicles, double kwh) implements Serializable {}
}
