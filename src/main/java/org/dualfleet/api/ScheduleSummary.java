package org.dualfleet.api;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a run, as in {@code summary.json}. Read it by its accessors: later releases may
 * add components.
 *
 * @param status {@code ok}, or {@code shortfall} if a vehicle misses its target
 * @param termination why the solve ended: {@code gap}, {@code stalled}, {@code time_limit} or
 *     {@code max_rounds}
 * @param kernel the V2G kernel that ran: {@code vector}, {@code scalar}, or {@code none}
 * @param vehicles the stays that were scheduled: a vehicle that comes back counts for each
 * @param outsideHorizon stays that were left out
 * @param cost the bill, with the three penalties
 * @param shortfallPenalty the part of the cost that stands for energy the grid cannot deliver
 * @param shortVehicles how many miss their target
 * @param uncontrolledCost if every vehicle charged on arrival, whatever the limits
 * @param seconds of the solve, without reading and writing
 * @param contraction present for {@link Method#CONTRACTION}
 * @param options the options used, under their command-line names
 * @param bill the money paid, with wear, and with what the fleet adds to the sites' bills
 * @param deliveredKwh what the batteries gain
 * @param leastShortfallKwh proved: no schedule misses less energy
 * @param reservePenalty the part of the cost that stands for using the reserve
 * @param curtailKwh by how much base load passes export limits, less what the fleet absorbs
 * @param curtailPenalty the part of the cost that stands for that
 * @param currency of all costs, such as {@code EUR}; null unless the prices name one
 */
public record ScheduleSummary(
    String status,
    Method method,
    String termination,
    String kernel,
    Instant start,
    Instant end,
    int slotMinutes,
    long vehicles,
    long rejectedRows,
    long outsideHorizon,
    double cost,
    double lowerBound,
    double gap,
    double shortfallKwh,
    double shortfallPenalty,
    long shortVehicles,
    double uncontrolledCost,
    int rounds,
    double seconds,
    @Nullable Contraction contraction,
    List<String> warnings,
    Map<String, Object> options,
    double bill,
    double deliveredKwh,
    double leastShortfallKwh,
    double reservePenalty,
    double curtailKwh,
    double curtailPenalty,
    @Nullable String currency) {

  /** A summary with no currency. */
  public ScheduleSummary(
      String status,
      Method method,
      String termination,
      String kernel,
      Instant start,
      Instant end,
      int slotMinutes,
      long vehicles,
      long rejectedRows,
      long outsideHorizon,
      double cost,
      double lowerBound,
      double gap,
      double shortfallKwh,
      double shortfallPenalty,
      long shortVehicles,
      double uncontrolledCost,
      int rounds,
      double seconds,
      @Nullable Contraction contraction,
      List<String> warnings,
      Map<String, Object> options,
      double bill,
      double deliveredKwh,
      double leastShortfallKwh,
      double reservePenalty,
      double curtailKwh,
      double curtailPenalty) {
    this(
        status,
        method,
        termination,
        kernel,
        start,
        end,
        slotMinutes,
        vehicles,
        rejectedRows,
        outsideHorizon,
        cost,
        lowerBound,
        gap,
        shortfallKwh,
        shortfallPenalty,
        shortVehicles,
        uncontrolledCost,
        rounds,
        seconds,
        contraction,
        warnings,
        options,
        bill,
        deliveredKwh,
        leastShortfallKwh,
        reservePenalty,
        curtailKwh,
        curtailPenalty,
        null);
  }

  /** A summary with no curtailment. */
  public ScheduleSummary(
      String status,
      Method method,
      String termination,
      String kernel,
      Instant start,
      Instant end,
      int slotMinutes,
      long vehicles,
      long rejectedRows,
      long outsideHorizon,
      double cost,
      double lowerBound,
      double gap,
      double shortfallKwh,
      double shortfallPenalty,
      long shortVehicles,
      double uncontrolledCost,
      int rounds,
      double seconds,
      @Nullable Contraction contraction,
      List<String> warnings,
      Map<String, Object> options,
      double bill,
      double deliveredKwh,
      double leastShortfallKwh,
      double reservePenalty) {
    this(
        status,
        method,
        termination,
        kernel,
        start,
        end,
        slotMinutes,
        vehicles,
        rejectedRows,
        outsideHorizon,
        cost,
        lowerBound,
        gap,
        shortfallKwh,
        shortfallPenalty,
        shortVehicles,
        uncontrolledCost,
        rounds,
        seconds,
        contraction,
        warnings,
        options,
        bill,
        deliveredKwh,
        leastShortfallKwh,
        reservePenalty,
        0,
        0);
  }

  /** A summary with no reserve, and no figures on energy. */
  public ScheduleSummary(
      String status,
      Method method,
      String termination,
      String kernel,
      Instant start,
      Instant end,
      int slotMinutes,
      long vehicles,
      long rejectedRows,
      long outsideHorizon,
      double cost,
      double lowerBound,
      double gap,
      double shortfallKwh,
      double shortfallPenalty,
      long shortVehicles,
      double uncontrolledCost,
      int rounds,
      double seconds,
      @Nullable Contraction contraction,
      List<String> warnings,
      Map<String, Object> options) {
    this(
        status,
        method,
        termination,
        kernel,
        start,
        end,
        slotMinutes,
        vehicles,
        rejectedRows,
        outsideHorizon,
        cost,
        lowerBound,
        gap,
        shortfallKwh,
        shortfallPenalty,
        shortVehicles,
        uncontrolledCost,
        rounds,
        seconds,
        contraction,
        warnings,
        options,
        cost - shortfallPenalty,
        Double.NaN,
        Double.NaN,
        0);
  }

  /**
   * What the paper's method did.
   *
   * @param rhoKw the largest contraction of a limit
   * @param repaired whether the inner solutions broke a limit and had to be changed
   * @param performanceBound the paper's bound on cost minus optimum; null without a Slater point
   */
  public record Contraction(double rhoKw, boolean repaired, @Nullable Double performanceBound) {}

  /**
   * What the schedule saves against uncontrolled charging, the shortfall penalty aside. Where there
   * is such a penalty, part of it is energy that was not delivered. In a re-plan it says little:
   * the uncontrolled vehicles all start again at its start.
   */
  public double saving() {
    return uncontrolledCost - bill;
  }
}
