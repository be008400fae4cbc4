package org.dualfleet.core;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The driver's side of a round: it sends the terms of the shared rows, adds up the blocks' reports
 * in block order, and holds the shared rows' multipliers. It never sees a subsystem.
 */
final class Coordinator {
  /** Gives each block a new ledger. Plans stay as they are. */
  private record Opening(Limits limits, double[] prices, int[] place, double[] sharedSpans)
      implements Step<double[]> {
    @Override
    public double[] apply(Site site) {
      int[] rows = site.block.rows();
      int[] places = Arrays.stream(rows).map(row -> place[row]).toArray();
      site.ledger =
          new Ledger(
              site.ledger.footprint,
              limits.select(rows),
              Limits.pick(prices, rows),
              places,
              sharedSpans);
      site.recount();
      return Limits.pick(site.ledger.load, site.ledger.shared);
    }
  }

  /** The share of its span that a block changes easily. */
  private static final double IMBALANCE = 0.005;

  final Survey survey;
  final Limits limits;
  final Multipliers multipliers;

  final Engine engine;
  private final Limits sharedLimits;
  private double[] sharedLoad;
  private int[] penalised = new int[0];
  private int inheritances;
  private Step.Memory memory = Step.Memory.NONE;

  /** Sets the blocks to work under these limits, from these prices. */
  Coordinator(Engine engine, Survey survey, Limits limits, double[] prices) {
    this.engine = engine;
    this.survey = survey;
    this.limits = limits;
    double[] start = new double[prices.length];
    Arrays.setAll(start, row -> limits.admissible(row, prices[row]));
    int[] shared = survey.sharedRows;
    sharedLimits = limits.select(shared);
    multipliers = new Multipliers(survey.footprint.select(shared), Limits.pick(start, shared));
    multipliers.restrain(survey.coarse);
    double[] spans = Arrays.stream(shared).mapToDouble(survey.footprint::span).toArray();
    sharedLoad = total(engine.run(new Opening(limits, start, survey.place, spans)));
  }

  /** Replaces the shared prices by those of a {@link Pilot}. */
  void pilot() {
    double[] prices = engine.run(new Pilot(terms(Terms.Split.ROOM_BY_SHARE))).get(0);
    for (int k = 0; k < prices.length; k++) {
      multipliers.price[survey.sharedPlaces[0][k]] = prices[k];
    }
  }

  /** Has the next round put the current plans aside, or return to those put aside. */
  void beforeNextRound(Step.Memory memory) {
    this.memory = memory;
  }

  Standing round(Terms.Split split, List<Task> tasks) {
    Terms terms = terms(split);
    List<Shift.Report> reports = engine.run(new Shift(terms, List.copyOf(tasks), memory));
    memory = Step.Memory.NONE;

    sharedLoad = total(reports.stream().map(Shift.Report::sharedLoad).toList());
    penalised =
        IntStream.range(0, reports.size())
            .filter(block -> reports.get(block).penalty() > 0)
            .toArray();
    Breach breach = Breach.of(sharedLoad, sharedLimits).renumbered(survey.sharedRows);
    double cost = 0;
    double penalty = 0;
    int tidied = 0;
    for (int block = 0; block < reports.size(); block++) {
      Shift.Report report = reports.get(block);
      cost += report.cost();
      penalty += report.penalty();
      tidied += report.tidied();
      breach = breach.or(report.breach().renumbered(survey.rows[block]));
    }
    return new Standing(cost, penalty, breach, tidied, dual(terms, reports));
  }

  private Terms terms(Terms.Split split) {
    int[] heirs = split == Terms.Split.ROOM_TO_HEIR ? heirs() : new int[0];
    return new Terms(
        sharedLoad,
        multipliers.price.clone(),
        multipliers.step.clone(),
        multipliers.mean(),
        split,
        heirs);
  }

  /** Gives other blocks the shared rows' room from now on. */
  void changeHeirs() {
    inheritances++;
  }

  /** Moves the shared prices by the last round's load; returns whether any moved. */
  boolean updatePrices() {
    return multipliers.update(sharedLoad, sharedLimits, survey.blocks());
  }

  /** Whether one block could easily put every shared row right. */
  boolean balanced() {
    return sharedRowsWithin(row -> IMBALANCE * survey.footprint.span(row) / survey.blocks());
  }

  /** Whether a {@link Pilot} could tell that a shared row is off, and it matters. */
  boolean needsPilot() {
    return survey.firstBlockIsTypical()
        && !balanced()
        && !sharedRowsWithin(row -> Pilot.RESOLUTION * survey.footprint.span(row));
  }

  /** Whether every shared row is as near right as blocks of whole plans get. */
  boolean settled() {
    return sharedRowsWithin(row -> Math.sqrt(survey.blocks()) * survey.footprint.grain()[row] / 2);
  }

  /** A row is right on its limit if it has a price, and otherwise anywhere within its limits. */
  private boolean sharedRowsWithin(IntToDoubleFunction allowance) {
    for (int k = 0; k < sharedLoad.length; k++) {
      double price = multipliers.price[k];
      double off =
          price == 0
              ? sharedLimits.excess(k, sharedLoad[k])
              : Math.abs(sharedLoad[k] - sharedLimits.worth(k, price) / price);
      if (off > allowance.applyAsDouble(survey.sharedRows[k])) {
        return false;
      }
    }
    return true;
  }

  private double[] total(List<double[]> loads) {
    double[] total = new double[survey.sharedRows.length];
    for (int block = 0; block < loads.size(); block++) {
      int[] places = survey.sharedPlaces[block];
      for (int k = 0; k < places.length; k++) {
        total[places[k]] += loads.get(block)[k];
      }
    }
    return total;
  }

  private Standing.@Nullable Dual dual(Terms terms, List<Shift.Report> reports) {
    List<DualTerm> parts =
        reports.stream().map(Shift.Report::dualTerm).filter(Objects::nonNull).toList();
    if (parts.isEmpty()) {
      return null;
    }
    double[] prices = new double[limits.size()];
    double[] load = new double[limits.size()];
    double value = 0;
    for (int block = 0; block < parts.size(); block++) {
      value += parts.get(block).value();
      scatter(parts.get(block).ownPrices(), survey.ownRows[block], prices);
      scatter(parts.get(block).ownLoad(), survey.ownRows[block], load);
    }
    scatter(terms.meanPrice(), survey.sharedRows, prices);
    scatter(sharedLoad, survey.sharedRows, load);
    for (int row : survey.sharedRows) {
      value -= limits.worth(row, prices[row]);
    }
    return new Standing.Dual(value, prices, load);
  }

  private static void scatter(double[] values, int[] rows, double[] into) {
    for (int k = 0; k < rows.length; k++) {
      into[rows[k]] = values[k];
    }
  }

  /**
   * Each shared row goes to one of its blocks, in an order that {@link #changeHeirs} turns. Blocks
   * that pay a penalty go before all others.
   */
  private int[] heirs() {
    int[] heirs = new int[sharedLoad.length];
    for (int[] blocks : List.of(IntStream.range(0, survey.blocks()).toArray(), penalised)) {
      for (int turn = 0; turn < blocks.length; turn++) {
        int block = blocks[(turn + inheritances) % blocks.length];
        Arrays.stream(survey.sharedPlaces[block]).forEach(place -> heirs[place] = block);
      }
    }
    // Blocks with rows of their own must be free to move load between the others.
    if (survey.hasOwnRows()) {
      double[] prices = multipliers.mean();
      Arrays.setAll(heirs, k -> prices[k] == 0 ? Terms.NO_HEIR : heirs[k]);
    }
    return heirs;
  }
}
