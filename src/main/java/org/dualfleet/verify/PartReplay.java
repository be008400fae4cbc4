package org.dualfleet.verify;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows.LoadRow;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.io.store.Revision;
import org.dualfleet.io.store.StoredNodes;

/** Replays one part of the grid: its vehicles, then its nodes, then its terms of the bounds. */
final class PartReplay {
  /**
   * Stays that trips link, with the stored rows of each. Where the fleet has no stay of an id,
   * there are only its rows.
   */
  record Chain(String id, List<Stay> stays, List<Plan> rows) implements Serializable {}

  private final Setting setting;
  private final Findings findings;

  /** By number, those of the nodes that other parts have too, and then of this part's own. */
  private final Map<Integer, NodePrices> prices;

  PartReplay(Setting setting, Map<Integer, NodePrices> ofShared) {
    this.setting = setting;
    this.findings = new Findings(setting.horizon().slots());
    this.prices = new HashMap<>(ofShared);
  }

  /** Of a block. */
  Findings replay(List<Chain> chains, StoredNodes stored, boolean provesShortfall) {
    Grid grid = setting.grid();
    int[] parents = grid.parents();
    Tally[] below = new Tally[grid.size()];
    Arrays.setAll(below, node -> new Tally(grid.slots()));
    for (Chain chain : chains) {
      if (chain.stays.isEmpty()) {
        String table = chain.rows.get(0).listed().isEmpty() ? "schedule" : "vehicles";
        findings.fleet.breaches.add(
            table + ", '" + chain.id + "'", "the fleet has no such stay in the horizon");
      } else {
        VehicleReplay.replay(chain.stays, chain.rows, setting, node -> below[grid.indexOf(node)]);
      }
    }
    Map<Integer, Tally> own = new TreeMap<>();
    // Children come after their parents.
    for (int node = below.length - 1; node >= 0; node--) {
      (parents[node] == Node.NO_PARENT ? findings.fleet : below[parents[node]]).add(below[node]);
      (prices.containsKey(grid.number(node)) ? findings.belowShared : own)
          .put(grid.number(node), below[node]);
    }
    check(own, stored);
    if (findings.hasBreaches() || !prices.values().stream().allMatch(NodePrices::isFinite)) {
      findings.lowerBound = Double.NaN;
    } else {
      addInnerProblems(chains, provesShortfall);
    }
    return findings;
  }

  /** Holds the stored rows to some nodes, with what lies below each. They are of no other node. */
  Findings check(Map<Integer, Tally> below, StoredNodes stored) {
    StoredNodes.Index rows = stored.index();
    below.forEach((number, tally) -> check(setting.node(number), tally, rows));
    rows.loadRows().keySet().stream()
        .flatMap(name -> rows.load(name).stream())
        .forEach(
            row ->
                findings.inNodes.add(
                    new NodeReplay.Place(row.node(), row.start()), "the grid has no such node"));
    rows.siteRows()
        .keySet()
        .forEach(
            name -> findings.inNodes.add("sites, '" + name + "'", "the grid has no such site"));
    rows.peakRows()
        .keySet()
        .forEach(
            name -> findings.inNodes.add("peaks, '" + name + "'", "the grid has no such site"));
    return findings;
  }

  /** Takes the node's rows out. */
  private void check(Node node, Tally below, StoredNodes.Index rows) {
    List<LoadRow> load = rows.load(node.name());
    rows.loadRows().remove(node.name());
    new NodeReplay(node, below, setting, findings).check(load);
    NodePrices own = NodePrices.of(node, load, setting);
    prices.put(node.number(), own);
    findings.lowerBound += own.costTerm();
    findings.leastShortfallKwh += own.shortfallTerm();
    Site site = node.site();
    if (site != null) {
      SiteReplay meter = new SiteReplay(site, setting.horizon());
      meter.compare(node.name(), rows.sites(node.name()), below, findings.inNodes);
      rows.siteRows().remove(node.name());
      if (setting.revision().includes(Revision.BILLING_PERIODS)) {
        meter.comparePeaks(node.name(), rows.peaks(node.name()), below, findings.inNodes);
        rows.peakRows().remove(node.name());
      }
      findings.fleet.cost += meter.beyondVehicles(below.kwh, node.number(), setting);
      findings.fleet.uncontrolledCost +=
          meter.beyondVehicles(below.uncontrolledKwh, node.number(), setting);
    }
  }

  private void addInnerProblems(List<Chain> chains, boolean provesShortfall) {
    IntFunction<Prices> costs = alongPaths(setting.tariff(), NodePrices::costs);
    for (Chain chain : chains) {
      Stay first = chain.stays.get(0);
      findings.lowerBound +=
          first.modulates()
              ? CheapestFlow.cost(chain.stays, setting, costs)
              : CheapestPlan.cost(first, setting, costs.apply(first.node()));
    }
    if (provesShortfall) {
      double[] free = new double[setting.horizon().slots()];
      IntFunction<Prices> scarcity = alongPaths(new Tariff(free, free), NodePrices::shortfalls);
      chains.forEach(
          chain ->
              findings.leastShortfallKwh +=
                  CheapestFlow.shortfallKwh(chain.stays, setting, scarcity));
    }
  }

  /** What a vehicle pays, by the number of its node. */
  private IntFunction<Prices> alongPaths(
      Tariff energy, BiFunction<NodePrices, Prices, Prices> add) {
    Grid grid = setting.grid();
    int[] parents = grid.parents();
    Prices top = new Prices(energy, new double[grid.slots()], new double[grid.slots()]);
    Prices[] paths = new Prices[grid.size()];
    Arrays.setAll(
        paths,
        node ->
            add.apply(
                Objects.requireNonNull(prices.get(grid.number(node))),
                parents[node] == Node.NO_PARENT ? top : paths[parents[node]]));
    return number -> paths[grid.indexOf(number)];
  }
}
