package org.dualfleet.core;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.core.Terms.Split;

/**
 * Turns plans that are near their limits into plans that keep them, and then lowers their cost.
 *
 * <p>By the paper's main theorem only a few subsystems have to differ from their answers to the
 * optimal prices. So one block at a time, the heir, takes over what the shared rows are off by, and
 * the others change nothing there.
 */
final class Recovery {
  /**
   * The cost has stalled if it falls, a round, by less than this share of the gap left to close.
   */
  private static final double STALL = 0.02;

  /** A {@link Survey#large} problem stalls sooner, and makes this share of the trials. */
  private static final double LARGE_STALL = 0.15;

  private static final double LARGE_DILIGENCE = 0.25;

  /** See {@link Loyalty}. On fine rows it must stay small, as it is owed to so many. */
  private static final double COARSE_LOYALTY = 2;

  private static final double FINE_LOYALTY = 0.3;

  /** See {@link Repair#patience}; shared among the blocks. */
  private static final int PATIENCE = 300_000;

  private static final int MOST_DESCENTS = 8;

  private final Coordinator coordinator;
  private final Progress progress;
  private final long seed;
  private final Task repair;

  Recovery(Coordinator coordinator, Problem problem, Progress progress, long seed) {
    // A problem with an endgame has better means than patience.
    this.repair =
        new Repair(problem.endgame().isEmpty() ? PATIENCE / coordinator.survey.blocks() : 0);
    this.coordinator = coordinator;
    this.progress = progress;
    this.seed = seed;
  }

  /**
   * Brings the plans within their limits, if it can, by ever stronger means.
   *
   * @param first tasks for the first round, before the repair
   * @param then tasks for every round, after it
   */
  Standing mend(List<Task> first, List<Task> then) {
    List<Split> splits = new ArrayList<>();
    if (coordinator.survey.sharedRows.length > 0 && coordinator.balanced()) {
      splits.add(Split.ROOM_TO_HEIR);
    }
    splits.addAll(List.of(Split.ROOM_BY_SHARE, Split.ROOM_BY_SHARE, Split.LIMIT_BY_SHARE));
    for (int attempt = 0; ; attempt++) {
      boolean last = attempt == splits.size() - 1 || progress.roundsLeft() <= 1;
      List<Task> tasks = new ArrayList<>(attempt == 0 ? first : List.of());
      tasks.addAll(last ? List.of(repair, new Rebuild(), repair) : List.of(repair));
      tasks.addAll(then);
      Standing standing = round(last ? Split.LIMIT_BY_SHARE : splits.get(attempt), tasks);
      progress.recordCandidate("repair", standing);
      if (standing.feasible() || last) {
        return standing;
      }
    }
  }

  /**
   * Lowers the cost of feasible plans until it closes the gap or stalls.
   *
   * @param patience over how many rounds a stall is judged
   */
  Standing improve(Standing mended, int patience) {
    Standing standing = mended;
    List<Double> costs = new ArrayList<>(List.of(mended.cost()));
    int descents = 0;
    while (true) {
      // Within sight of the gap that was asked for, it is worth waiting longer for a lucky trial.
      boolean near = standing.cost() - progress.bound() < 2 * progress.tolerance(standing.cost());
      boolean open =
          !progress.closesGap(standing.cost()) && !stalled(costs, near ? 3 * patience : patience);
      // Room that one heir has freed is used by the next, which matters for charging early.
      boolean tidying = standing.tidied() > 0 && descents++ < MOST_DESCENTS;
      if (!(open || (tidying && coordinator.survey.blocks() > 1)) || !progress.allows(0)) {
        return standing;
      }
      // An heir stays while it gains, as it alone can undo what its repair has cost.
      if (!open || standing.penalty() > 0 || stalled(costs, 1)) {
        coordinator.changeHeirs();
      }
      standing = round(Split.ROOM_TO_HEIR, open ? search() : List.of(new Descent()));
      progress.recordCandidate("improve", standing);
      costs.add(standing.cost());
    }
  }

  /** The next round's search for cheaper plans. */
  List<Task> search() {
    double diligence = coordinator.survey.large() ? LARGE_DILIGENCE : 1;
    return List.of(new Exchange(Hashes.mix(seed, progress.rounds()), diligence), new Descent());
  }

  private Standing round(Split split, List<Task> tasks) {
    List<Task> loyally = new ArrayList<>(tasks);
    loyally.add(0, new Loyalty(coordinator.survey.coarse ? COARSE_LOYALTY : FINE_LOYALTY));
    return coordinator.round(split, loyally);
  }

  private boolean stalled(List<Double> costs, int rounds) {
    if (costs.size() <= rounds) {
      return false;
    }
    double now = costs.get(costs.size() - 1);
    double gain = costs.get(costs.size() - 1 - rounds) - now;
    double share = coordinator.survey.large() ? LARGE_STALL : STALL;
    return gain < rounds * share * (now - progress.bound() - progress.tolerance(now));
  }

  static NoSolutionException noneFound(Problem problem, Breach breach) {
    return new NoSolutionException(
        false,
        "the best plans pass the limit of %s by %s, though no proof was found that all must. Relax that limit, or allow more time or rounds"
            .formatted(problem.describe(breach.row()), (float) breach.excess()));
  }
}
