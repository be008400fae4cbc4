package org.dualfleet.core.primal;

import java.util.List;
import java.util.stream.Stream;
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
    return coordinator.candidateRound("place", Split.LIMIT_BY_SHARE, budget, tasks);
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
      Budget unhurried = budget.part(budget.roundsLeft() > 1 ? Tuning.REPAIR_TIME : 1, 0);
      result = tryRepair(split, unhurried, attempt == 0 ? first : List.of());
      if (!result.feasible() && unhurried.secondsLeft() <= 0 && budget.allowsRound()) {
        result = coordinator.candidateRound("repair", Split.ROOM_BY_SHARE, budget, new Eviction());
      }
      if (result.feasible() || coordinator.provesInfeasible(result.dualValue())) {
        break;
      }
    }
    return result;
  }

  /** One round of {@link #repair}. */
  public RoundResult tryRepair(Split split, Budget budget, List<Task> first) {
    Task[] tasks =
        Stream.concat(
                first.stream(),
                Stream.of(new Rounding(progress.tolerance(1)), repair, LocalSearch.DESCENT))
            .toArray(Task[]::new);
    return coordinator.candidateRound("repair", split, budget, tasks);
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
          new LocalSearch(Hashes.mix(seed, progress.rounds()), coordinator.structure.subsystems);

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
