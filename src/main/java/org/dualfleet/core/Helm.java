package org.dualfleet.core;

import java.io.Serializable;
import java.util.List;

/** What an {@link Endgame} may see and do of a solve. It cannot make the plans worse. */
public final class Helm {
  /** Work for each block, a pure function of its arguments like a {@link Step}. */
  public interface Errand<R> extends Serializable {
    R run(int block, Planner planner);
  }

  private record Delivery<R>(Errand<R> errand, Step.Memory memory) implements Step<R> {
    @Override
    public R apply(Site site) {
      return errand.run(site.index, site.planner);
    }
  }

  private final Coordinator coordinator;
  private final Progress progress;
  private Standing standing;

  /**
   * @param standing of the plans that the engine holds
   */
  Helm(Coordinator coordinator, Progress progress, Standing standing) {
    this.coordinator = coordinator;
    this.progress = progress;
    this.standing = standing;
  }

  /** Runs an errand that changes no plan, and returns the blocks' reports in their order. */
  public <R> List<R> ask(Errand<R> errand) {
    return coordinator.engine.run(new Delivery<>(errand, Step.Memory.NONE));
  }

  /**
   * Runs an errand that changes plans, and undoes it unless they keep every limit and cost no more.
   *
   * @return whether the change stays
   */
  public boolean propose(String phase, Errand<?> change) {
    coordinator.engine.run(new Delivery<>(change, Step.Memory.KEEP));
    Standing next = coordinator.round(Terms.Split.ROOM_BY_SHARE, List.of());
    if (progress.roundsLeft() > 0) {
      progress.recordCandidate(phase, next);
    }
    if (next.feasible() && next.cost() <= cost()) {
      standing = next;
      return true;
    }
    coordinator.beforeNextRound(Step.Memory.RESTORE);
    coordinator.round(Terms.Split.ROOM_BY_SHARE, List.of());
    return false;
  }

  /**
   * Notes a round that solved all inner problems at these prices, and the bound that it proves.
   *
   * @param innerValues the sum of the inner problems' proven bounds
   */
  public void priced(String phase, double[] prices, double innerValues) {
    double value = coordinator.limits.dualValue(prices, innerValues);
    progress.record(
        phase,
        new Standing(
            standing.cost(),
            standing.penalty(),
            standing.breach(),
            0,
            new Standing.Dual(value, prices, new double[0])));
  }

  /** The cost of the current plans; infinite while they break a limit. */
  public double cost() {
    return standing.feasible() ? standing.cost() : Double.POSITIVE_INFINITY;
  }

  public double bound() {
    return progress.bound();
  }

  /** Those of the best bound; zeros while there is none. */
  public double[] prices() {
    return Double.isFinite(bound()) ? progress.prices() : new double[coordinator.limits.size()];
  }

  public int blocks() {
    return coordinator.survey.blocks();
  }

  /** For each row, see {@link Block#priceScales}. */
  public double[] priceScales() {
    return coordinator.survey.footprint.scale();
  }

  /** Whether a dual value lies above the dearest solution there could be, so that there is none. */
  public boolean provesInfeasible(double dualValue) {
    return dualValue > coordinator.survey.ceiling;
  }

  /** The money by which a solution may lie above the bound. */
  public double tolerance() {
    return progress.tolerance(Double.isFinite(bound()) ? bound() : standing.cost());
  }

  public boolean closed() {
    return progress.closes(standing);
  }

  /** Whether the limits allow a further round, and {@code reserve} more after it. */
  public boolean allows(int reserve) {
    return progress.allows(reserve);
  }

  /** Until the time limit; infinite if there is none. */
  public double secondsLeft() {
    return progress.secondsLeft();
  }

  Standing standing() {
    return standing;
  }
}
