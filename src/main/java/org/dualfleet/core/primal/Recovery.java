package org.dualfleet.core.primal;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.core.dual.Certify;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.Budget;
import org.dualfleet.core.round.Coordinator;
import org.dualfleet.core.round.Criteria;
import org.dualfleet.core.round.Progress;
import org.dualfleet.core.round.RoundResult;
import org.dualfleet.core.round.SharedRows.Split;
import org.dualfleet.core.round.Task;
import org.dualfleet.core.round.Violation;

/**
 * Turns plans that are near their limits into plans that keep them, and then lowers their cost.
 *
 * <p>By the paper's main theorem only a few subsystems have to differ from their answers to the
 * optimal prices. So one block at a time, the row's owner, takes over what a shared row is off by,
 * and the others change nothing there.
 */
public final class Recovery {
  private static final List<Split> ATTEMPTS =
      List.of(Split.ROOM_TO_OWNER, Split.ROOM_BY_SHARE, Split.ROOM_BY_SHARE, Split.LIMIT_BY_SHARE);

  private final Coordinator coordinator;
  private final Progress progress;
  private final long seed;
  private final Task repair;

  /**
   * @param persists whether a repair that does not succeed soon should go on for long
   */
  public Recovery(Coordinator coordinator, long seed, boolean persists) {
    this.coordinator = coordinator;
    this.progress = coordinator.progress;
    this.seed = seed;
    this.repair = new Repair(persists ? Tuning.REPAIR_ANSWERS / coordinator.structure.blocks() : 0);
  }

  /** New plans at the current prices. If this is the last round, it has to bring a bound too. */
  public RoundResult place(boolean certify) {
    Budget budget = progress.budget();
    Task[] tasks =
        budget.roundsLeft() <= 1
            ? new Task[] {new Placement(), new Certify(), repair, LocalSearch.DESCENT}
            : certify ? new Task[] {new Placement(), new Certify()} : new Task[] {new Placement()};
    RoundResult placed = coordinator.candidateRound("place", Split.LIMIT_BY_SHARE, budget, tasks);
    // Under a time limit these plans may be the result, and should leave nobody short needlessly.
    return budget.isTight() && budget.allowsRound() && placed.feasible() && placed.penalty() > 0
        ? evict(budget.part(Tuning.PRICING_TIME, 1))
        : placed;
  }

  private RoundResult evict(Budget budget) {
    return coordinator.candidateRound("repair", Split.ROOM_BY_SHARE, budget, new Eviction());
  }

  /**
   * Brings the plans within their limits, if it can, by ever coarser allotments. The time limit
   * stops it only once there is an incumbent to fall back on.
   *
   * @param first tasks for the first round, before the repair
   */
  public RoundResult repair(RoundResult start, List<Task> first) {
    Budget budget = progress.hasIncumbent() ? progress.budget() : progress.budget().untimed();
    RoundResult result = start;
    for (int attempt = 0; attempt < ATTEMPTS.size() && budget.allowsRound(); attempt++) {
      Split split =
          budget.roundsLeft() == 1 && !progress.hasIncumbent()
              ? Split.LIMIT_BY_SHARE
              : ATTEMPTS.get(attempt);
      Budget part = budget.part(budget.roundsLeft() > 1 ? Tuning.REPAIR_TIME : 1, 0);
      result = tryRepair(split, part, attempt == 0 ? first : List.of());
      if (!result.feasible() && part.secondsLeft() <= 0 && budget.allowsRound()) {
        result = evict(budget);
      }
      if (result.feasible() || coordinator.provesInfeasible(result.dualValue())) {
        break;
      }
    }
    return result;
  }

  /** One round of {@link #repair}. */
  public RoundResult tryRepair(Split split, Budget budget, List<Task> first) {
    List<Task> tasks = new ArrayList<>(first);
    tasks.addAll(List.of(new Rounding(progress.tolerance(1)), repair));
    // Blocks take turns on the cores, and a descent could use up the time for a later one's repair.
    if (!budget.isTight()) {
      tasks.addAll(List.of(LocalSearch.DESCENT, new Crossover()));
    }
    return coordinator.candidateRound("repair", split, budget, tasks.toArray(Task[]::new));
  }

  /** Lowers the cost of plans that keep their limits, until it closes the gap or stalls. */
  public void improve(RoundResult repaired) {
    RoundResult result = repaired;
    double gain = Double.POSITIVE_INFINITY;
    for (int descents = 0; progress.budget().allowsRound(); ) {
      double openGap = result.cost() - progress.bound() - progress.tolerance();
      boolean open = !progress.closed() && !Criteria.searchStalled(gain, openGap);
      // Room that one subsystem has freed is used by the next, which matters for charging early.
      if (!open && (!worthTidying(result) || descents++ >= Tuning.MOST_DESCENTS)) {
        return;
      }
      // An owner stays while it gains, as it alone can undo what its repair has cost.
      if (!open || result.penalty() > 0) {
        coordinator.changeRowOwners();
      }
      Task search =
          new LocalSearch(
              Hashes.mix(seed, progress.rounds()),
              coordinator.structure.subsystems,
              progress.budget().isTight() ? 0 : Tuning.SEARCH_STALL * progress.tolerance(1));

      double before = result.cost();
      result =
          coordinator.candidateRound(
              "improve",
              Split.ROOM_TO_OWNER,
              progress.budget(),
              open ? search : LocalSearch.DESCENT);
      gain = before - result.cost();
    }
  }

  /** A few plans that get tidier in each pass are no reason for a pass over all. */
  private boolean worthTidying(RoundResult result) {
    return result.tidied()
        > Tuning.UNTIDY_SHARE
            * (double) coordinator.structure.subsystems
            / coordinator.structure.blocks();
  }

  /** What to say when the last plans break a limit, and there is no incumbent. */
  public NoSolutionException noneFound(Violation violation) {
    return new NoSolutionException(
        false,
        "the best plans pass the limit of %s by %s, though no proof was found that all must. Relax that limit, or allow more time or rounds"
            .formatted(violation.row(), (float) violation.excess()));
  }
}
