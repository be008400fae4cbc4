package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.ModulatedSolver;
import org.dualfleet.ev.solver.PowerCosts;

/**
 * Proves how much energy every schedule misses: the dual function of the problem that counts
 * nothing else. Each subtree that has no price above it takes the way of making {@link Scarcity}
 * that proves most. A block chooses for the subtrees that it holds, and the driver for the others.
 *
 * @param efficiency the best of any charger: no kWh of room is worth more
 */
public record EnergyBound(Shortfall shortfall, double efficiency) implements Serializable {
  /** In place of a top node, for all subtrees that trips join. They must take one way. */
  private static final int JOINED = -1;

  private static final byte NO_WAY = -1;
  private static final byte OPEN = -2;

  /**
   * A block's part, or the driver's.
   *
   * @param ways for each of its nodes the way that it has chosen, if any
   * @param kwh what those prove
   * @param open by the number of their top nodes, what each way proves in the other subtrees
   */
  public record Part(byte[] ways, double kwh, Map<Integer, double[]> open)
      implements Serializable {}

  /**
   * The best bound.
   *
   * @param kwh beyond what batteries and stays alone leave short
   * @param ways those of each part; none if nothing is proved
   * @param chosen the ways of the subtrees that the parts left open
   */
  public record Proof(double kwh, List<byte[]> ways, Map<Integer, Byte> chosen)
      implements Serializable {
    public static final Proof NONE = new Proof(0, List.of(), Map.of());
  }

  /** Every charger counts as modulated within the slots that it can use, which only lowers it. */
  public Part part(PlannedBlock planned) {
    FleetBlock block = planned.block();
    GridPrices prices = planned.prices();
    Scarcity scarcity = new Scarcity(prices, shortfall, efficiency);
    Map<Integer, double[]> byTop = limitTerms(prices, scarcity);
    BitSet open = (BitSet) prices.heldElsewhere.clone();
    BitSet joined = new BitSet();
    ModulatedSolver solver = new ModulatedSolver(block.horizon.slots(), Shortfall.BY_THE_KWH);
    for (int i = 0; i < block.size(); i++) {
      int[] stays = block.roster.staysOf(i);
      int[] tops =
          Arrays.stream(stays)
              .map(stay -> scarcity.top[block.nodeOf(stay)])
              .filter(top -> top != Scarcity.NONE)
              .toArray();
      if (tops.length > 0) {
        double[] sums = byTop.computeIfAbsent(tops[0], top -> new double[Scarcity.WAYS]);
        Arrays.setAll(sums, way -> sums[way] + innerValue(block, stays, scarcity, way, solver));
        if (Arrays.stream(tops).anyMatch(top -> top != tops[0])) {
          Arrays.stream(tops).forEach(joined::set);
        }
      }
    }
    open.or(joined);
    Part part = choose(prices.grid(), scarcity, byTop, open);
    if (!joined.isEmpty()) {
      part.open.put(JOINED, new double[Scarcity.WAYS]);
    }
    return part;
  }

  /** That of the shared nodes. */
  public Part part(GridPrices shared) {
    Scarcity scarcity = new Scarcity(shared, shortfall, efficiency);
    BitSet all = new BitSet();
    all.set(0, shared.grid().size());
    return choose(shared.grid(), scarcity, limitTerms(shared, scarcity), all);
  }

  private static double innerValue(
      FleetBlock block, int[] stays, Scarcity scarcity, int way, ModulatedSolver solver) {
    solver.clear();
    for (int stay : stays) {
      Vehicle leg = block.roster.vehicle(stay).asModulated();
      PowerCosts costs = solver.add(leg);
      costs.allow(leg);
      for (int slot = 0; slot < leg.slots(); slot++) {
        double price = scarcity.pathPrice(way, block.nodeOf(stay), leg.first() + slot);
        costs.rows.addLine(slot, price * block.horizon.slotHours(), 0);
      }
    }
    return solver.bound();
  }

  /** By top node and way, less what the room of the nodes that are held here is worth. */
  private static Map<Integer, double[]> limitTerms(GridPrices prices, Scarcity scarcity) {
    Map<Integer, double[]> byTop = new TreeMap<>();
    for (int index = 0; index < scarcity.top.length; index++) {
      if (scarcity.top[index] == Scarcity.NONE || prices.heldElsewhere.get(index)) {
        continue;
      }
      Node node = prices.grid().node(index);
      double[] sums = byTop.computeIfAbsent(scarcity.top[index], top -> new double[Scarcity.WAYS]);
      for (int way = 0; way < sums.length; way++) {
        for (int slot = 0; slot < node.slots(); slot++) {
          double price = scarcity.price(way, index, slot);
          sums[way] -= price == 0 ? 0 : price * node.fleetMaxKw(slot) * prices.horizon.slotHours();
        }
      }
    }
    return byTop;
  }

  private static Part choose(
      Grid grid, Scarcity scarcity, Map<Integer, double[]> byTop, BitSet open) {
    byte[] ways = new byte[grid.size()];
    Map<Integer, double[]> left = new TreeMap<>();
    double kwh = 0;
    for (int node = 0; node < ways.length; node++) {
      int top = scarcity.top[node];
      double[] sums = top == node ? byTop.get(top) : null;
      if (sums == null) {
        ways[node] = top == Scarcity.NONE ? NO_WAY : top == node ? OPEN : ways[top];
      } else if (open.get(top)) {
        ways[node] = OPEN;
        left.put(grid.number(top), sums);
      } else {
        ways[node] = bestWay(sums);
        kwh += ways[node] == NO_WAY ? 0 : sums[ways[node]];
      }
    }
    return new Part(ways, kwh, left);
  }

  private static byte bestWay(double[] kwh) {
    return (byte)
        IntStream.range(0, kwh.length)
            .filter(k -> kwh[k] > 0)
            .reduce((a, b) -> kwh[b] > kwh[a] ? b : a)
            .orElse(NO_WAY);
  }

  public static Proof best(List<Part> parts) {
    boolean joined = parts.stream().anyMatch(part -> part.open.containsKey(JOINED));
    Map<Integer, double[]> byTop = new TreeMap<>();
    double kwh = 0;
    for (Part part : parts) {
      kwh += part.kwh;
      part.open.forEach(
          (top, sums) -> {
            double[] all =
                byTop.computeIfAbsent(joined ? JOINED : top, k -> new double[sums.length]);
            Arrays.setAll(all, way -> all[way] + sums[way]);
          });
    }
    Map<Integer, Byte> chosen = new HashMap<>();
    for (Map.Entry<Integer, double[]> subtree : byTop.entrySet()) {
      byte way = bestWay(subtree.getValue());
      chosen.put(subtree.getKey(), way);
      kwh += way == NO_WAY ? 0 : subtree.getValue()[way];
    }
    return new Proof(kwh, parts.stream().map(Part::ways).toList(), chosen);
  }

  /** For each node of one part, the prices that prove the bound. */
  public IntFunction<double[]> prices(Proof proof, int part, GridPrices prices) {
    int slots = prices.horizon.slots();
    if (proof.ways.isEmpty()) {
      return node -> new double[slots];
    }
    Scarcity scarcity = new Scarcity(prices, shortfall, efficiency);
    byte[] ways = proof.ways.get(part);
    return node -> {
      int way =
          ways[node] != OPEN
              ? ways[node]
              : proof.chosen.getOrDefault(
                  prices.grid().number(scarcity.top[node]),
                  proof.chosen.getOrDefault(JOINED, NO_WAY));
      double[] bySlot = new double[slots];
      for (int slot = 0; way != NO_WAY && slot < slots; slot++) {
        bySlot[slot] = scarcity.price(way, node, slot);
      }
      return bySlot;
    };
  }
}
