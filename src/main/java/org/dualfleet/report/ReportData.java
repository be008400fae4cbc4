package org.dualfleet.report;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import org.dualfleet.api.Round;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Tariff;

/**
 * What the report shows. None of it grows with the fleet.
 *
 * @param zone in which times are shown
 * @param samples in any order; the first {@link #SAMPLES} are drawn
 * @param worstShortfalls in any order; the largest {@link #SHORTFALLS} are listed
 */
public record ReportData(
    ScheduleSummary summary,
    ZoneId zone,
    Horizon horizon,
    Tariff tariff,
    GridDigest grid,
    List<Round> rounds,
    List<Sample> samples,
    List<Shortfall> worstShortfalls,
    List<ReasonTotal> shortfallByReason) {
  public static final int SAMPLES = 6;
  public static final int SHORTFALLS = 20;

  /** A re-plan does not: its uncontrolled vehicles all start again at once, as no real ones do. */
  boolean comparesWithUncontrolled() {
    return !summary.options().containsKey("previous");
  }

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

  /** A vehicle that misses its target. */
  public record Shortfall(String id, String node, double kwh, String reason)
      implements Serializable {}

  /** All the vehicles that are short for one reason. */
  public record ReasonTotal(String reason, long vehicles, double kwh) implements Serializable {}
}
