package org.dualfleet.core;

import static java.util.Objects.requireNonNull;

import java.util.List;

/** Looks for plans that keep well inside the limits, by pulling each load away from them. */
final class SlaterPoint {
  /** Far above the differences between prices, and far below the penalties. */
  private static final double STIFFNESS = 8;

  private SlaterPoint() {}

  /**
   * The paper's ζ: the least room that the plans leave in any row, for each subsystem. It is not
   * above 0 if no Slater point was found.
   */
  static double slack(Engine engine, Survey survey, Limits limits) {
    int rows = limits.size();
    Limits aim = new Limits(limits.min().clone(), limits.max().clone(), limits.slack());
    for (int row = 0; row < rows; row++) {
      boolean hasMin = Double.isFinite(limits.min()[row]);
      boolean hasMax = Double.isFinite(limits.max()[row]);
      double middle = (limits.min()[row] + limits.max()[row]) / 2;
      if (hasMax) {
        aim.max()[row] = hasMin ? middle : survey.footprint.least()[row];
      }
      if (hasMin) {
        aim.min()[row] = hasMax ? middle : survey.footprint.most()[row];
      }
    }
    Coordinator coordinator = new Coordinator(engine, survey, aim, new double[rows]);
    coordinator.multipliers.beginStage(STIFFNESS);
    Standing standing =
        coordinator.round(
            Terms.Split.LIMIT_BY_SHARE,
            List.of(new Fill(STIFFNESS), new Sweeps(1, STIFFNESS), new Certify()));
    double[] load = requireNonNull(standing.dual()).load();
    double room = standing.penalty() > 0 ? 0 : Double.POSITIVE_INFINITY;
    for (int row = 0; row < rows; row++) {
      room = Math.min(room, Math.min(limits.max()[row] - load[row], load[row] - limits.min()[row]));
    }
    return room / survey.subsystems;
  }
}
