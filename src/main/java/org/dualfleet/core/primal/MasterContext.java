package org.dualfleet.core.primal;

import java.io.Serializable;
import java.util.List;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.round.Budget;
import org.dualfleet.core.round.Coordinator;
import org.dualfleet.core.round.Progress;
import org.dualfleet.core.round.RoundResult;
import org.dualfleet.core.round.SharedRows.Split;
import org.dualfleet.core.round.Step;

/** What an {@link Endgame} may see and do of a solve. It cannot make the incumbent worse. */
public final class MasterContext {
  /** Work for each block, a pure function of its arguments like a {@link Step}. */
  public interface BlockFunction<R> extends Serializable {
    R apply(int block, Planner planner);
  }

  private final Coordinator coordinator;
  private final Progress progress;

  /** The blocks hold the incumbent from now on, if there is one. */
  public MasterContext(Coordinator coordinator) {
    this.coordinator = coordinator;
    this.progress = coordinator.progress;
    coordinator.returnToIncumbent();
  }

  /** Runs a function that changes no plan, and returns the blocks' results in their order. */
  public <R> List<R> ask(BlockFunction<R> function) {
    return coordinator.run(context -> function.apply(context.index, context.planner));
  }

  /**
   * Runs a function that changes plans. If there is an incumbent and they are no better, the blocks
   * go back to it.
   *
   * @return whether the change stays
   */
  public boolean propose(String phase, BlockFunction<?> change) {
    RoundResult result =
        coordinator.perform(
            Split.ROOM_BY_SHARE,
            progress.budget(),
            context -> {
              change.apply(context.index, context.planner);
              context.recount();
            });
    boolean stays = coordinator.offer(result) || !progress.hasIncumbent();
    record(phase, Double.NaN, result.violation().excess());
    coordinator.returnToIncumbent();
    return stays;
  }

  /**
   * Notes a round that solved all inner problems at these prices, and the bound that it proves.
   *
   * @param innerValues the sum of the inner problems' proven bounds
   */
  public void priced(String phase, double[] prices, double innerValues) {
    double value = coordinator.problem.rowCosts().dualValue(prices, innerValues);
    coordinator.offerBound(value, prices);
    record(phase, value, Double.NaN);
  }

  /** A first solution is still sought when no round is left, and then belongs to the last. */
  private void record(String phase, double dualValue, double violation) {
    if (progress.budget().roundsLeft() > 0) {
      progress.record(phase, dualValue, violation);
    }
  }

  /** The incumbent's; infinite while there is none. */
  public double cost() {
    return progress.cost();
  }

  public double bound() {
    return progress.bound();
  }

  /** Those that prove the bound. */
  public double[] prices() {
    return coordinator.certifiedPrices();
  }

  public int blocks() {
    return coordinator.structure.blocks();
  }

  /** For each row, see {@link Block#priceScales}. */
  public double[] priceScales() {
    return coordinator.structure.statistics.scale();
  }

  /** Whether a dual value lies above the dearest solution there could be, so that there is none. */
  public boolean provesInfeasible(double dualValue) {
    return coordinator.provesInfeasible(dualValue);
  }

  /** The money by which a solution may lie above the bound. */
  public double tolerance() {
    return progress.tolerance(bound());
  }

  public boolean closed() {
    return progress.closed();
  }

  public Budget budget() {
    return progress.budget();
  }
}
