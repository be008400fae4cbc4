package org.dualfleet.ev.block;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Reserve;
import org.dualfleet.ev.model.Trees;

/** The grid as coupling rows, in kW of the fleet's net power. See {@link GridRows}. */
public final class GridProblem implements Problem {
  private static final double SLACK_KW = 1e-9;

  private final Grid grid;
  private final Horizon horizon;
  private final int[] nodeOfLine;
  private final RowCosts limits;

  /** For each node, how many nodes at or below it hold vehicles. */
  private final long[] holders;

  private final long allHolders;

  public GridProblem(Grid grid, Horizon horizon, long[] vehiclesPerNode) {
    this(grid, horizon, vehiclesPerNode, Reserve.NONE);
  }

  public GridProblem(Grid grid, Horizon horizon, long[] vehiclesPerNode, Reserve reserve) {
    this.grid = grid;
    this.horizon = horizon;
    nodeOfLine = GridRows.of(grid).nodes();
    double[] min =
        byRow(row -> isUpper(row) ? Double.NEGATIVE_INFINITY : grid.fleetMinKw(gridRow(row)));
    double[] max = byRow(row -> isUpper(row) ? grid.fleetMaxKw(row) : Double.POSITIVE_INFINITY);
    limits = new RowCosts(min, max, SLACK_KW, reserve.share() == 0 ? null : kinks(reserve, min));
    long[] holds = Arrays.stream(vehiclesPerNode).map(Long::signum).toArray();
    holders = Trees.sumUp(grid.parents(), holds);
    allHolders = Arrays.stream(holds).sum();
  }

  /** A row with nothing to keep free has a kink with no slopes. */
  private RowCosts.Kinks kinks(Reserve reserve, double[] min) {
    IntPredicate kept = row -> isUpper(row) && Reserve.appliesTo(grid, row);
    return new RowCosts.Kinks(
        byRow(row -> kept.test(row) ? reserve.startKw(grid, row) : Math.max(min[row], 0)),
        new double[min.length],
        byRow(row -> kept.test(row) ? reserve.perKw() : 0));
  }

  private double[] byRow(IntToDoubleFunction value) {
    return IntStream.range(0, nodeOfLine.length * grid.slots()).mapToDouble(value).toArray();
  }

  private boolean isUpper(int row) {
    return row < grid.nodes() * grid.slots();
  }

  private int gridRow(int row) {
    return grid.row(nodeOfLine[row / grid.slots()], row % grid.slots());
  }

  /** The rows' prices, which are for one kW through a slot, from μ − λ per MWh by grid row. */
  public double[] rowPrices(double[] shadowPrices) {
    double mwhPerKw = horizon.slotHours() / 1000;
    return byRow(row -> limits.admissible(row, shadowPrices[gridRow(row)] * mwhPerKw));
  }

  /** The other way round. Setting μ and λ off against each other never lowers the dual function. */
  public double[] shadowPrices(double[] rowPrices) {
    double[] perMwh = new double[grid.nodes() * grid.slots()];
    for (int row = 0; row < rowPrices.length; row++) {
      perMwh[gridRow(row)] += rowPrices[row] * 1000 / horizon.slotHours();
    }
    return perMwh;
  }

  @Override
  public RowCosts rowCosts() {
    return limits;
  }

  @Override
  public String describe(int row) {
    return "node \"%s\" in the slot from %s (fleet kW)"
        .formatted(
            grid.names()[nodeOfLine[row / grid.slots()]], horizon.startOf(row % grid.slots()));
  }

  /** Vehicles on one node share their columns of H: one for each slot, whichever side binds. */
  @Override
  public int rank(int row) {
    return Math.toIntExact(holders[nodeOfLine[row / grid.slots()]] * grid.slots());
  }

  @Override
  public int rank() {
    return Math.toIntExact(allHolders * grid.slots());
  }
}
