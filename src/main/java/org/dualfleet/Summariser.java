package org.dualfleet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dualfleet.api.Method;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.block.NodeOutcome.Omitted;
import org.dualfleet.io.read.FleetInputs;
import org.dualfleet.report.Digest;
import org.dualfleet.report.GridDigest;
import org.dualfleet.report.ReportData;
import org.dualfleet.report.ReportData.ReasonTotal;
import org.jspecify.annotations.Nullable;

/** Makes the summary of a run, and warns of what its figures show. */
record Summariser(FleetInputs inputs, Solution solution, Digest digest, Warnings listener) {
  /** Less energy than this is not worth a warning. */
  private static final double NOTABLE_KWH = 0.05;

  private static final double NOTABLE_GAP = 0.01;

  /**
   * The summary.
   *
   * @param scarceKwh what the grid is proved to leave short
   * @param used the options
   */
  ScheduleSummary summary(
      Method method,
      ScheduleSummary.@Nullable Contraction contraction,
      double scarceKwh,
      Map<String, Object> used) {
    GridDigest grid = digest.grid();
    Omitted omitted = grid.omitted();
    double cost = solution.cost() + omitted.bill() + omitted.penalty();
    double bound = Math.min(solution.certificate().bound() + omitted.least(), cost);
    warn();
    explainGap(solution);
    grid.mostCurtailed().ifPresent(worst -> warnOfCurtailment(grid.curtailKwh(), worst));
    return new ScheduleSummary(
        shortVehicles() == 0 ? "ok" : "shortfall",
        method,
        solution.termination().label(),
        digest.kernel(),
        inputs.horizon().start(),
        inputs.horizon().end(),
        inputs.horizon().slotMinutes(),
        inputs.stays(),
        inputs.rejectedRows(),
        inputs.outsideHorizon(),
        cost,
        bound,
        Solution.gap(cost, bound),
        shortfallKwh(),
        digest.energy().penalty(),
        shortVehicles(),
        digest.uncontrolledCost(),
        solution.rounds().size(),
        solution.seconds(),
        contraction,
        listener.all(),
        used,
        solution.cost() - solution.penalty() + omitted.bill(),
        digest.energy().delivered(),
        digest.energy().beyondReach() + scarceKwh,
        grid.reservePenalty(),
        grid.curtailKwh(),
        grid.curtailPenalty(),
        inputs.currency().orElse(null));
  }

  private void explainGap(Solution solution) {
    double whole = solution.cost() - solution.certificate().bound();
    double ofBound = solution.gap() * solution.relaxationGap() / whole;
    if (ofBound >= NOTABLE_GAP) {
      listener.warning(
          String.format(
              Locale.ROOT,
              "about %.1f %% of the gap of %.1f %% is the bound's: it lets modulated chargers ignore min_power_kw and the switching rules, and run both ways at once. The schedule is about %.1f %% from the best",
              100 * ofBound,
              100 * solution.gap(),
              100 * (solution.gap() - ofBound)));
    }
  }

  private void warnOfCurtailment(double kwh, GridDigest.Curtailment worst) {
    listener.warning(
        String.format(
            Locale.ROOT,
            "base load passes an export limit by more than the fleet absorbs, so %,.1f kWh must be curtailed; most at node '%s' from %s, %,.1f kW. curtail_kw in load has all",
            kwh,
            worst.node(),
            inputs.horizon().startOf(worst.slot()),
            worst.kw()));
  }

  private void warn() {
    if (digest.energy().penalty() > 0) {
      listener.warning(
          String.format(
              Locale.ROOT,
              "the grid cannot serve every vehicle; cost and lower_bound take in a penalty for the missing energy, %.2f in the cost",
              digest.energy().penalty()));
    }
    List<String> losses = new ArrayList<>();
    if (digest.energy().lostToPartSlots() >= NOTABLE_KWH) {
      losses.add(
          String.format(
              Locale.ROOT,
              "miss %,.1f kWh in slots that a stay has only part of",
              digest.energy().lostToPartSlots()));
    }
    if (digest.energy().overshoot() >= NOTABLE_KWH) {
      losses.add(
          String.format(
              Locale.ROOT, "overshoot their targets by %,.1f kWh", digest.energy().overshoot()));
    }
    if (!losses.isEmpty()) {
      listener.warning(
          "chargers that are on or off for whole slots "
              + String.join(", and ", losses)
              + "; if they can modulate, give min_power_kw, such as --default min_power_kw=1.4");
    }
  }

  /**
   * Throws {@link NoSolutionException} if any vehicle is short.
   *
   * @param scarce whether a bound proves that the grid cannot serve all
   */
  void refuseShortfall(boolean scarce) {
    List<ReasonTotal> totals = digest.shortfallByReason();
    if (totals.isEmpty()) {
      return;
    }
    ReportData.Shortfall worst = digest.worstShortfalls().get(0);
    boolean proved = scarce || totals.stream().anyMatch(total -> !total.reason().equals("grid"));
    throw new NoSolutionException(
        proved,
        String.format(
            Locale.ROOT,
            "--require-targets is set, and %,d vehicles would be %.3f kWh short in all; most of all \"%s\", by %.3f kWh (%s). Leave the option out to get the best schedule with its shortfalls",
            shortVehicles(),
            shortfallKwh(),
            worst.id(),
            worst.kwh(),
            worst.reason()));
  }

  private long shortVehicles() {
    return digest.shortfallByReason().stream().mapToLong(ReasonTotal::vehicles).sum();
  }

  private double shortfallKwh() {
    return digest.shortfallByReason().stream().mapToDouble(ReasonTotal::kwh).sum();
  }
}
