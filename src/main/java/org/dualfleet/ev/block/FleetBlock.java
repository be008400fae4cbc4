package org.dualfleet.ev.block;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.core.Block;
import org.dualfleet.core.Planner;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.model.Trees;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.DynamicProgram;
import org.dualfleet.ev.solver.Market;
import org.dualfleet.ev.solver.RuleSolver;
import org.dualfleet.ev.solver.ScalarKernel;

/**
 * Vehicles as a block of subsystems, with the part of the grid above them. A local row is a local
 * node times the slots, plus the slot; its unit is the kW. Plans are packed as in {@link Plan}.
 */
public final class FleetBlock implements Block<long[]> {
  private static final long serialVersionUID = 1;

  /** One draw in this many looks for a rival beyond the nearest node that has one. */
  private static final int WIDER_SEARCH = 16;

  /** The kernel fills about this many cells in a few microseconds. */
  private static final double CELLS_AN_EFFORT = 30_000;

  final Roster roster;
  final Horizon horizon;
  final Market market;

  /** The grid's number of each local node, ascending. */
  private final int[] nodes;

  private final double effort;
  private final int[] parents;
  private final int[] nodeOfVehicle;

  /** The vehicles below a local node are the {@code below[node]} from {@code firstBelow[node]}. */
  private final int[] firstBelow;

  private final long[] below;

  /** Packs members in any order. */
  FleetBlock(List<Member> members, Horizon horizon, Tariff tariff, int[] gridParents) {
    List<Member> ordered = members.stream().sorted(Member.ORDER).toList();
    this.effort = Math.max(meanCells(ordered, horizon) / CELLS_AN_EFFORT, 1);
    this.roster = new Roster(ordered);
    this.horizon = horizon;
    this.market = new Market(horizon, tariff);

    BitSet reached = new BitSet();
    for (Member member : ordered) {
      for (int node = member.vehicle().node();
          node != Grid.NO_PARENT && !reached.get(node);
          node = gridParents[node]) {
        reached.set(node);
      }
    }
    nodes = reached.stream().toArray();
    parents = Arrays.stream(nodes).map(node -> local(gridParents[node])).toArray();
    nodeOfVehicle = ordered.stream().mapToInt(member -> local(member.vehicle().node())).toArray();
    long[] held = new long[nodes.length];
    Arrays.stream(nodeOfVehicle).forEach(node -> held[node]++);
    below = Trees.sumUp(parents, held);
    firstBelow = new int[nodes.length];
    for (int node = 1; node < nodes.length; node++) {
      firstBelow[node] = firstBelow[node - 1] + (int) held[node - 1];
    }
  }

  private int local(int node) {
    return node == Grid.NO_PARENT ? node : Arrays.binarySearch(nodes, node);
  }

  /** The size of the members' dynamic programs. Refuses one that is too large. */
  private static double meanCells(List<Member> members, Horizon horizon) {
    double mean = 0;
    RuleSolver solver = new RuleSolver(horizon.slots(), new ScalarKernel());
    for (Member member : members) {
      Vehicle vehicle = member.vehicle();
      long cells = vehicle.needsKernel() ? solver.cellsFor(vehicle) : 0;
      if (cells > DynamicProgram.MAX_CELLS) {
        throw new InvalidInputException(
            "vehicle_id \"%s\": its %d slots need %d states of the dynamic program, and the limit is %d; use longer slots (--slot-minutes), a shorter horizon (--end), or a smaller min_run_minutes or max_starts"
                .formatted(member.id(), vehicle.slots(), cells, DynamicProgram.MAX_CELLS));
      }
      mean += (double) cells / members.size();
    }
    return mean;
  }

  @Override
  public int size() {
    return roster.size();
  }

  @Override
  public int[] rows() {
    int slots = horizon.slots();
    int[] rows = new int[nodes.length * slots];
    Arrays.setAll(rows, row -> nodes[row / slots] * slots + row % slots);
    return rows;
  }

  @Override
  public double[] priceScales() {
    double[] scales = new double[nodes.length * horizon.slots()];
    Arrays.fill(scales, market.scale);
    return scales;
  }

  @Override
  public double effort() {
    return effort;
  }

  @Override
  public long[] blankPlans() {
    return new long[size() * Plan.longsFor(horizon.slots())];
  }

  @Override
  public long[] copy(long[] plans) {
    return plans.clone();
  }

  @Override
  public Planner planner(long[] plans) {
    return new FleetPlanner(this, plans);
  }

  int nodeOf(int vehicle) {
    return nodeOfVehicle[vehicle];
  }

  /** The local node above a local node, or {@link Grid#NO_PARENT}. */
  int parentOf(int node) {
    return parents[node];
  }

  int row(int node, int slot) {
    return node * horizon.slots() + slot;
  }

  /** Draws a vehicle that is near this one in the grid. */
  int neighbour(int vehicle, SplittableRandom random) {
    int node = nodeOfVehicle[vehicle];
    while (parents[node] != Grid.NO_PARENT
        && (below[node] < 2 || random.nextInt(WIDER_SEARCH) == 0)) {
      node = parents[node];
    }
    return firstBelow[node] + random.nextInt((int) below[node]);
  }
}
