package org.dualfleet.core;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A block's account of its rows between rounds: limits, load and prices. The block moves the prices
 * of the rows that it alone touches; those of shared rows come from the driver.
 */
final class Ledger implements Serializable {
  private static final long serialVersionUID = 1;

  final Footprint footprint;
  final Limits limits;
  final Multipliers multipliers;
  final double[] load;

  /** The local rows that this block alone touches. */
  final int[] own;

  /** The local rows that are shared. */
  final int[] shared;

  /** For each of {@link #shared}, its place in the {@link Terms}. */
  private final int[] place;

  /** For each of {@link #shared}, this block's part of the row's span. */
  private final double[] share;

  /**
   * @param place for each local row, its place among the shared rows or -1
   * @param sharedSpans the span of each shared row over all blocks
   */
  Ledger(Footprint footprint, Limits limits, double[] prices, int[] place, double[] sharedSpans) {
    this.footprint = footprint;
    this.limits = limits;
    this.multipliers = new Multipliers(footprint, prices);
    this.load = new double[limits.size()];
    this.own = IntStream.range(0, place.length).filter(row -> place[row] < 0).toArray();
    this.shared = IntStream.range(0, place.length).filter(row -> place[row] >= 0).toArray();
    this.place = Arrays.stream(shared).map(row -> place[row]).toArray();
    this.share =
        Arrays.stream(shared)
            .mapToDouble(row -> footprint.span(row) / sharedSpans[place[row]])
            .toArray();
  }

  Ledger(Ledger other) {
    footprint = other.footprint;
    limits = other.limits;
    multipliers = new Multipliers(other.multipliers);
    load = other.load.clone();
    own = other.own;
    shared = other.shared;
    place = other.place;
    share = other.share;
  }

  /** Takes over the driver's prices. A block with a part of a row's room has a stiffer penalty. */
  void obey(Terms terms) {
    overlay(multipliers.price, terms.price());
    for (int k = 0; k < shared.length; k++) {
      multipliers.step[shared[k]] = terms.step()[place[k]] / share[k];
    }
  }

  /** The stage's mean price of every local row: the best estimate of the dual optimum. */
  double[] meanPrices(Terms terms) {
    double[] prices = multipliers.mean();
    overlay(prices, terms.meanPrice());
    return prices;
  }

  private void overlay(double[] local, double[] ofSharedRows) {
    for (int k = 0; k < shared.length; k++) {
      local[shared[k]] = ofSharedRows[place[k]];
    }
  }

  /** The limits within which the block works in this round. */
  Limits allotment(Terms terms, int block) {
    double[] min = limits.min().clone();
    double[] max = limits.max().clone();
    for (int k = 0; k < shared.length; k++) {
      int row = shared[k];
      boolean afresh = terms.split() == Terms.Split.LIMIT_BY_SHARE;
      double kept = afresh ? 0 : load[row];
      double total = afresh ? 0 : terms.load()[place[k]];
      int heir = terms.split() == Terms.Split.ROOM_TO_HEIR ? terms.heir()[place[k]] : Terms.NO_HEIR;
      double part = heir == Terms.NO_HEIR ? share[k] : heir == block ? 1 : 0;
      // Every block may pass its allotment by the slack. Taking that off leaves them most of one
      // slack between them, which is still far above the rounding of their sums.
      double slack = limits.slack(kept);
      double spare = 0.9 * limits.slack(total);
      max[row] =
          Double.isInfinite(max[row])
              ? max[row]
              : kept + part * (max[row] - total) + (share[k] * spare - slack);
      min[row] =
          Double.isInfinite(min[row])
              ? min[row]
              : kept + part * (min[row] - total) - (share[k] * spare - slack);
    }
    return new Limits(min, max, limits.slack());
  }

  /**
   * About what it costs each subsystem that rows cannot be filled exactly: the worth of one
   * subsystem's use of a row, spread over all that use it. The median of the rows.
   */
  double grainLoss() {
    double[] loss = new double[load.length];
    Arrays.setAll(
        loss,
        row ->
            footprint.scale()[row]
                * footprint.grain()[row]
                * footprint.grain()[row]
                / footprint.span(row));
    for (int k = 0; k < shared.length; k++) {
      loss[shared[k]] *= share[k];
    }
    Arrays.sort(loss);
    return loss.length == 0 ? 0 : loss[loss.length / 2];
  }

  /** The limits of a sample whose load is booked: that, and its share of each shared row's room. */
  Limits limitsFor(Footprint sample, Terms terms) {
    double[] min = limits.min().clone();
    double[] max = limits.max().clone();
    for (int k = 0; k < shared.length; k++) {
      int row = shared[k];
      double part = sample.span(row) / footprint.span(row) * share[k];
      min[row] = load[row] + part * (min[row] - terms.load()[place[k]]);
      max[row] = load[row] + part * (max[row] - terms.load()[place[k]]);
    }
    return new Limits(min, max, limits.slack());
  }
}
