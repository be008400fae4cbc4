package org.dualfleet.ev.plan;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.api.Method;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.core.round.Engine;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.block.EnergyBound;
import org.dualfleet.ev.block.Fleet;
import org.dualfleet.ev.block.GridLoad;
import org.dualfleet.ev.block.GridPrices;
import org.dualfleet.ev.block.GridProblem;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.SoftLimits;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.solver.Market;
import org.jspecify.annotations.Nullable;

/**
 * The course of one plan, wherever its blocks are: it says how they are packed, solves, and settles
 * what they share. It holds the grid's topology and the shared nodes, and no other node or vehicle.
 */
public final class Planning {
  public final Fleet fleet;
  private final Horizon horizon;
  private final Tariff tariff;
  private final Shortfall shortfall;
  private final SolverOptions options;
  private final GridProblem problem;

  /** A solution, and what the paper's method says of it if that was used. */
  public record Solved(Solution solution, ScheduleSummary.@Nullable Contraction contraction) {}

  /** The planned blocks, wherever they are. */
  public interface Blocks {
    /** In their order. */
    List<EnergyBound.Part> partsOf(EnergyBound bound);
  }

  /**
   * Prepares a plan.
   *
   * @param sites the range of their prices
   * @param shared the nodes that the layout leaves with the driver
   * @param reserve the share of each node's room to keep free
   */
  public Planning(
      Horizon horizon,
      Tariff tariff,
      PriceRange sites,
      Layout layout,
      Grid shared,
      double reserve,
      SolverOptions options) {
    this.horizon = horizon;
    this.tariff = tariff;
    this.options = options;
    Market market = Market.of(horizon, tariff, sites);
    shortfall = market.shortfall;
    SoftLimits soft =
        options.method() == Method.AUTO
            ? SoftLimits.of(reserve, shortfall, horizon)
            : SoftLimits.NONE;
    fleet = new Fleet(horizon, market, soft, layout, shared);
    problem = new GridProblem(fleet);
  }

  /**
   * Leaves plans that keep every limit in an engine that holds the {@link #fleet}'s blocks.
   *
   * @param continues whether to start from what nodes and stays carry from an earlier run
   */
  public Solved solve(Engine engine, boolean continues) {
    if (options.method() == Method.AUTO) {
      return new Solved(
          continues
              ? Auto.resume(engine, problem, options, problem.earlierPrices())
              : Auto.solve(engine, problem, options),
          null);
    }
    Contraction.Result result = Contraction.solve(engine, problem, options, null);
    return new Solved(
        result.solution(),
        new ScheduleSummary.Contraction(
            result.rho(), result.repaired(), result.performanceBound()));
  }

  /** The shared nodes under the load of all blocks. */
  public GridLoad sharedLoad(List<GridLoad.Part> ofBlocks) {
    return problem.load(ofBlocks);
  }

  public GridPrices sharedPrices(Solution solution) {
    return problem.prices(solution.certificate().prices());
  }

  /** Proves how much of the shortfall is unavoidable, if the grid has caused any. */
  public Settlement settle(Solution solution, Energy energy, Blocks blocks) {
    EnergyBound bound = new EnergyBound(shortfall, energy.efficiency() / horizon.slotHours());
    EnergyBound.Proof proof = EnergyBound.Proof.NONE;
    if (energy.penalty() > 0) {
      List<EnergyBound.Part> parts = new ArrayList<>(blocks.partsOf(bound));
      parts.add(bound.part(sharedPrices(solution)));
      proof = EnergyBound.best(parts);
    }
    return new Settlement(tariff, energy.modulated(), bound, proof, fleet.blocks());
  }
}
