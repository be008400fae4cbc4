package org.dualfleet.ev.block;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.model.Trees;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.DynamicProgram;
import org.dualfleet.ev.solver.Market;
import org.dualfleet.ev.solver.RuleSolver;
import org.dualfleet.ev.solver.ScalarKernel;

/**
 * Vehicles as a block of subsystems, with the part of the grid above them. A local row is a local
 * line of the {@link GridRows} times the slots, plus the slot; its unit is the kW.
 */
public final class FleetBlock implements Block<FleetPlans> {
  private static final long serialVersionUID = 1;

  final Roster roster;
  final Horizon horizon;
  final Market market;

  /** The grid's number of each local node, ascending. */
  private final int[] nodes;

  /** The grid's number of each local line. The first are the upper limits of {@link #nodes}. */
  private final int[] lines;

  /** For each local node the local line of its lower limit, or {@link GridRows#NONE}. */
  private final int[] lowerLines;

  private final int[] componentStarts;
  private final double effort;
  private final int[] parents;
  private final int[] nodeOfVehicle;

  /** The vehicles below a local node are the {@code below[node]} from {@code firstBelow[node]}. */
  private final int[] firstBelow;

  private final long[] below;

  /** Packs members that are in their {@link Member#ORDER}. */
  FleetBlock(
      List<Member> ordered, int[] componentStarts, Horizon horizon, Tariff tariff, GridRows grid) {
    int[] gridParents = grid.parents();
    this.componentStarts = componentStarts;
    this.effort = Math.max(meanCells(ordered, horizon) / Tuning.CELLS_AN_EFFORT, 1);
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
    int[] lower = Arrays.stream(nodes).map(node -> grid.lowerLines()[node]).toArray();
    lines =
        IntStream.concat(
                Arrays.stream(nodes), Arrays.stream(lower).filter(line -> line != GridRows.NONE))
            .toArray();
    lowerLines =
        Arrays.stream(lower)
            .map(line -> line == GridRows.NONE ? line : Arrays.binarySearch(lines, line))
            .toArray();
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
      mean +=
          (vehicle.modulates()
                  ? Tuning.CELLS_A_MODULATED_SLOT
                      * vehicle.slots()
                      * (vehicle.hasSwitchingRules() ? Tuning.MODULATED_RULES : 1)
                  : (double) cells)
              / members.size();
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
    int[] rows = new int[lines.length * slots];
    Arrays.setAll(rows, row -> lines[row / slots] * slots + row % slots);
    return rows;
  }

  /** The {@link Grid#row} of each node and slot above the vehicles. */
  public int[] gridRows() {
    return Arrays.copyOf(rows(), nodes.length * horizon.slots());
  }

  @Override
  public int[] componentStarts() {
    return componentStarts;
  }

  @Override
  public double[] priceScales() {
    double[] scales = new double[lines.length * horizon.slots()];
    Arrays.fill(scales, market.scale);
    return scales;
  }

  @Override
  public double effort() {
    return effort;
  }

  @Override
  public FleetPlans blankPlans() {
    return FleetPlans.idle(roster, horizon.slots());
  }

  @Override
  public Planner planner(FleetPlans plans, BitSet dropped) {
    OnOffPlanner onOff = new OnOffPlanner(this, plans, dropped);
    return plans.anyModulated()
        ? new MixedPlanner(roster, onOff, new ModulatedPlanner(this, plans, dropped))
        : onOff;
  }

  int nodeOf(int vehicle) {
    return nodeOfVehicle[vehicle];
  }

  /**
   * For each local node, the first row of each line at or above it: of the upper limits, or of the
   * lower. A line whose rows are all dropped is left out.
   */
  int[][] paths(boolean upper, BitSet dropped) {
    int[][] paths = new int[nodes.length][];
    for (int node = 0; node < nodes.length; node++) {
      int[] above = parents[node] == Grid.NO_PARENT ? new int[0] : paths[parents[node]];
      int line = upper ? node : lowerLines[node];
      int row = line * horizon.slots();
      paths[node] = above;
      if (line != GridRows.NONE && dropped.nextClearBit(row) < row + horizon.slots()) {
        paths[node] = Arrays.copyOf(above, above.length + 1);
        paths[node][above.length] = row;
      }
    }
    return paths;
  }

  /** Draws a vehicle that is near this one in the grid. */
  int neighbour(int vehicle, SplittableRandom random) {
    int node = nodeOfVehicle[vehicle];
    while (parents[node] != Grid.NO_PARENT
        && (below[node] < 2 || random.nextInt(Tuning.WIDER_SEARCH) == 0)) {
      node = parents[node];
    }
    return firstBelow[node] + random.nextInt((int) below[node]);
  }
}
