package org.dualfleet.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.dualfleet.ev.block.NodeOutcome;
import org.dualfleet.ev.block.NodeOutcome.Omitted;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.SoftLimits;
import org.jspecify.annotations.Nullable;

/** What the summary and the report need to know of some nodes. It does not grow with them. */
public final class GridDigest implements Serializable {
  private static final long serialVersionUID = 1;

  /** How many feeders are drawn, and how many sites. */
  static final int DRAWN = 6;

  /** From this share of its limit a node counts as full. */
  private static final double FULL = 0.95;

  /** A node is taken for a home if none lies below it, and it has no more vehicles and room. */
  static final int MOST_VEHICLES_OF_A_HOME = 2;

  private static final double MOST_KW_OF_A_HOME = 50;

  /** Many feeders end within a percent of their limit; those that stay there longest come first. */
  private static final Comparator<Feeder> FULLEST_FIRST =
      Comparator.comparingLong((Feeder feeder) -> -Math.round(100 * feeder.peak))
          .thenComparingDouble(feeder -> -feeder.mean)
          .thenComparingInt(Feeder::number);

  private static final Comparator<Meter> DEAREST_FIRST =
      Comparator.comparingDouble((Meter meter) -> -meter.added()).thenComparingInt(Meter::number);

  /** A node's power in each slot, or the sum over several. */
  record Curves(
      String name,
      double[] baseKw,
      double[] fleetKw,
      double[] uncontrolledKw,
      double[] maxKw,
      double[] minKw)
      implements Serializable {
    static Curves of(NodeOutcome outcome) {
      Node node = outcome.node();
      return new Curves(
          node.name(),
          node.baseKw(),
          outcome.scheduled().fleetKw(),
          outcome.uncontrolled().fleetKw(),
          node.maxKw(),
          node.minKw());
    }

    Curves plus(Curves other) {
      return new Curves(
          "All roots",
          sum(baseKw, other.baseKw),
          sum(fleetKw, other.fleetKw),
          sum(uncontrolledKw, other.uncontrolledKw),
          sum(maxKw, other.maxKw),
          sum(minKw, other.minKw));
    }

    static double[] sum(double[] some, double[] others) {
      double[] sums = new double[some.length];
      Arrays.setAll(sums, slot -> some[slot] + others[slot]);
      return sums;
    }
  }

  /** A node, with its load as a share of its limit in the direction of flow. */
  record Feeder(int number, boolean isRoot, double peak, double mean, Curves curves)
      implements Serializable {}

  /** A site's bills and its net import in each slot. */
  record Meter(
      int number,
      String name,
      Site site,
      Site.Bill base,
      Site.Bill scheduled,
      Site.Bill uncontrolled,
      double[] peaksKw,
      double[] scheduledKw,
      double[] uncontrolledKw)
      implements Serializable {
    /** What the fleet adds to its bill. */
    double added() {
      return scheduled.total() - base.total();
    }
  }

  /** What the fleet adds to parts of the sites' bills. */
  record Added(double fees, double peaks, double beyondVehicles) implements Serializable {
    static final Added NONE = new Added(0, 0, 0);

    static Added of(Site.Bill bill, Site.Bill base, double paidByVehicles) {
      return new Added(
          bill.fees() - base.fees(),
          bill.peakCost() - base.peakCost(),
          bill.total() - base.total() - paidByVehicles);
    }

    Added plus(Added other) {
      return new Added(
          fees + other.fees, peaks + other.peaks, beyondVehicles + other.beyondVehicles);
    }
  }

  /** What is curtailed at a node in a slot. */
  public record Curtailment(String node, int slot, double kw) implements Serializable {}

  long sites;
  Added scheduled = Added.NONE;
  Added uncontrolled = Added.NONE;

  /** Whether any row has a cost within its limits. */
  boolean hasRowCosts;

  private final ArrayList<Feeder> fullest = new ArrayList<>();
  private final ArrayList<Meter> dearest = new ArrayList<>();
  private @Nullable Curves total;
  private long nodes;
  private long roots;
  private long feedingRoots;
  private Omitted omitted = Omitted.NONE;
  private long full;
  private long fullRoots;
  private double reservePenalty;
  private double curtailKwh;
  private double curtailPenalty;
  private Curtailment worst = new Curtailment("", 0, 0);

  /**
   * Of some nodes.
   *
   * @param mayBeHome by a node's index, whether it is a leaf with few enough vehicles
   */
  static GridDigest of(Stream<NodeOutcome> nodes, IntPredicate mayBeHome) {
    GridDigest digest = new GridDigest();
    nodes.forEachOrdered(outcome -> digest.add(outcome, mayBeHome.test(outcome.index())));
    return digest;
  }

  private void add(NodeOutcome outcome, boolean mayBeHome) {
    Node node = outcome.node();
    if (node.parent() == Node.NO_PARENT) {
      roots++;
      addRoots(Curves.of(outcome));
    }
    if (!mayBeHome
        || Arrays.stream(node.maxKw())
            .anyMatch(kw -> Double.isFinite(kw) && kw > MOST_KW_OF_A_HOME)) {
      addLoading(outcome);
    }
    SoftLimits soft = outcome.soft();
    for (int slot = 0; slot < node.slots(); slot++) {
      double kw = outcome.curtailKw(slot);
      hasRowCosts |= soft.reserves(node, slot) || soft.curtails(node, slot);
      reservePenalty += soft.reservePenalty(node, slot, outcome.scheduled().fleetKw()[slot]);
      if (kw > 0) {
        curtailKwh += kw * outcome.horizon().share(slot) * outcome.horizon().slotHours();
        curtailPenalty += soft.curtailmentPenalty(kw);
        worst = kw > worst.kw ? new Curtailment(node.name(), slot, kw) : worst;
      }
    }
    Site site = node.site();
    if (site != null) {
      addMeter(outcome, site);
    }
  }

  private void addLoading(NodeOutcome outcome) {
    Node node = outcome.node();
    double peak = 0;
    double sum = 0;
    for (int slot = 0; slot < node.slots(); slot++) {
      double kw = node.baseKw()[slot] + outcome.scheduled().fleetKw()[slot];
      double share = kw / (kw >= 0 ? node.maxKw()[slot] : node.minKw()[slot]);
      if (Double.isFinite(share) && share > 0) {
        peak = Math.max(peak, share);
        sum += share;
      }
    }
    boolean isRoot = node.parent() == Node.NO_PARENT;
    nodes++;
    full += peak >= FULL ? 1 : 0;
    if (isRoot) {
      feedingRoots++;
      fullRoots += peak >= FULL ? 1 : 0;
    }
    if (peak > 0) {
      keep(
          fullest,
          new Feeder(node.number(), isRoot, peak, sum / node.slots(), Curves.of(outcome)),
          FULLEST_FIRST);
    }
  }

  private void addRoots(Curves curves) {
    total = total == null ? curves : total.plus(curves);
  }

  private void addMeter(NodeOutcome outcome, Site site) {
    Meter meter =
        new Meter(
            outcome.node().number(),
            outcome.node().name(),
            site,
            outcome.baseBill(site),
            outcome.bill(site, outcome.scheduled()),
            outcome.bill(site, outcome.uncontrolled()),
            site.peaksKw(outcome.scheduled().meteredKw()),
            outcome.meterKw(site, outcome.scheduled()),
            outcome.meterKw(site, outcome.uncontrolled()));
    sites++;
    omitted = omitted.plus(outcome.omitted(site));
    hasRowCosts = true;
    scheduled =
        scheduled.plus(
            Added.of(
                meter.scheduled, meter.base, outcome.paidByVehicles(site, outcome.scheduled())));
    uncontrolled =
        uncontrolled.plus(
            Added.of(
                meter.uncontrolled,
                meter.base,
                outcome.paidByVehicles(site, outcome.uncontrolled())));
    keep(dearest, meter, DEAREST_FIRST);
  }

  /** Keeps one more than is drawn, as the only root is no feeder. */
  private static <T> void keep(List<T> first, T candidate, Comparator<T> order) {
    if (first.size() <= DRAWN || order.compare(candidate, first.get(DRAWN)) < 0) {
      first.add(candidate);
      first.sort(order);
      first.subList(Math.min(DRAWN + 1, first.size()), first.size()).clear();
    }
  }

  void addAll(GridDigest other) {
    sites += other.sites;
    scheduled = scheduled.plus(other.scheduled);
    uncontrolled = uncontrolled.plus(other.uncontrolled);
    hasRowCosts |= other.hasRowCosts;
    other.fullest.forEach(feeder -> keep(fullest, feeder, FULLEST_FIRST));
    other.dearest.forEach(meter -> keep(dearest, meter, DEAREST_FIRST));
    if (other.total != null) {
      addRoots(other.total);
    }
    nodes += other.nodes;
    roots += other.roots;
    feedingRoots += other.feedingRoots;
    omitted = omitted.plus(other.omitted);
    full += other.full;
    fullRoots += other.fullRoots;
    reservePenalty += other.reservePenalty;
    curtailKwh += other.curtailKwh;
    curtailPenalty += other.curtailPenalty;
    worst = other.worst.kw > worst.kw ? other.worst : worst;
  }

  /** The sum over the roots. */
  Curves total() {
    return Objects.requireNonNull(total);
  }

  List<Feeder> fullestFeeders() {
    return fullest.stream().filter(feeder -> roots > 1 || !feeder.isRoot).limit(DRAWN).toList();
  }

  long feeders() {
    return nodes - (roots == 1 ? feedingRoots : 0);
  }

  long fullFeeders() {
    return full - (roots == 1 ? fullRoots : 0);
  }

  List<Meter> dearestSites() {
    return dearest.stream().limit(DRAWN).toList();
  }

  public Omitted omitted() {
    return omitted;
  }

  public double reservePenalty() {
    return reservePenalty;
  }

  public double curtailKwh() {
    return curtailKwh;
  }

  public double curtailPenalty() {
    return curtailPenalty;
  }

  public Optional<Curtailment> mostCurtailed() {
    return Optional.of(worst).filter(most -> most.kw > 0);
  }
}
