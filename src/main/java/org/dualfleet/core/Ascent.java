package org.dualfleet.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.core.Terms.Split;

/**
 * Maximises the dual function by the method of multipliers, in stages of {@link Sweeps} with ever
 * shorter steps. Each stage ends in a bound at its mean prices, and leaves the plans near optimal
 * and near their limits.
 */
final class Ascent {
  private static final double FIRST_STIFFNESS = 4;

  /** From this stage on the prices only need refining. */
  private static final int FINE_STAGE = 6;

  private static final int LAST_STAGE = 16;

  /** A stage's passes over a block with rows of its own. */
  private static final int PASSES = 16;

  /** The bound has stalled if a stage moves it by less than this share of the distance left. */
  private static final double STALL = 0.02;

  /** A stage has paid if it leaves at most this share of the likely gap. */
  private static final double PAYING = 0.8;

  /**
   * The stages to run.
   *
   * @param rounds in a stage, where blocks share rows
   * @param loyalty see {@link Loyalty}
   * @param piloted whether a {@link Pilot} corrects the prices before a stage, where they are off
   */
  private record Course(
      int firstStage, int stride, int lastStage, int rounds, double loyalty, boolean piloted) {}

  private static final Course COLD = new Course(0, 1, LAST_STAGE, 8, 0, false);

  /** For a {@link Survey#large} problem. */
  private static final Course BRISK = new Course(0, 2, FINE_STAGE, 8, 0, false);

  private static final Course PILOTED = new Course(FINE_STAGE, 1, LAST_STAGE, 2, 0, true);

  /**
   * A general model after its pilot. Where each subsystem touches many rows the dual is smooth: it
   * needs longer steps, and a sample's error outweighs its correction.
   */
  private static final Course SMOOTH = new Course(4, 1, LAST_STAGE, 4, 0, false);

  /** Among many subsystems a few changes hardly move the prices, and a slight loyalty is enough. */
  private static final Course WARM = new Course(FINE_STAGE, 1, LAST_STAGE, 2, 0.05, true);

  /** Among few they move them far. Loyalty would distort them, so plans are recalled afterwards. */
  private static final Course WARM_COARSE = new Course(3, 3, FINE_STAGE, 4, 0, false);

  private final Coordinator coordinator;
  private final Problem problem;
  private final Progress progress;
  private Course course;
  private int stage;

  /** The stage whose stiffness applies: an earlier one, where shorter steps have not paid. */
  private int softness;

  private double likelyGap = Double.POSITIVE_INFINITY;
  private int stalls;
  private boolean restarted;

  Ascent(Coordinator coordinator, Problem problem, Progress progress) {
    this.coordinator = coordinator;
    this.problem = problem;
    this.progress = progress;
    this.course = coordinator.survey.large() ? BRISK : COLD;
  }

  static double stiffness(int stage) {
    return FIRST_STIFFNESS * Math.pow(0.5, stage);
  }

  /** The task that places subsystems at prices which only need refining. */
  static Task placing() {
    return new Fill(stiffness(FINE_STAGE));
  }

  /** Takes the first prices from a {@link Pilot}, and places the subsystems at them. */
  void startFromPilot() {
    pilot();
    Course chosen = problem.endgame().isPresent() ? SMOOTH : PILOTED;
    start(chosen, List.of(new Fill(stiffness(chosen.firstStage()))));
    coordinator.updatePrices();
  }

  private void pilot() {
    coordinator.pilot();
    progress.record("pilot", Double.NaN, Double.NaN);
  }

  /** Places the subsystems at the prices that the coordinator began with, and tries those. */
  Standing startWarm() {
    return start(coordinator.survey.coarse ? WARM_COARSE : WARM, List.of(placing(), new Certify()));
  }

  private Standing start(Course chosen, List<Task> tasks) {
    course = chosen;
    stage = chosen.firstStage();
    softness = stage;
    coordinator.multipliers.beginStage(stiffness(softness));
    Standing standing = coordinator.round(Split.LIMIT_BY_SHARE, tasks);
    progress.record("place", standing);
    return standing;
  }

  /**
   * Begins again with long steps, if it has not yet done so. A slight overload of a large row must
   * drive its price all the way to the penalty, and a first, careful ascent stalls before that.
   */
  void restartOnce() {
    if (!restarted) {
      restarted = true;
      course = COLD;
      stage = 0;
      softness = 0;
      stalls = 0;
      coordinator.multipliers.restrain(false);
    }
  }

  /** Whether further stages would not raise the bound. */
  boolean finished() {
    return stage > course.lastStage() || stalls >= 2;
  }

  /** Whether a recovery from here should close the gap, using only this share of it. */
  boolean promises(Standing standing, double share) {
    return residual(standing).likelyGap() <= share * progress.tolerance(standing.cost())
        && coordinator.balanced();
  }

  /** Whether an earlier run's prices are worth a recovery before any stage. */
  boolean stillFits(Standing placed, double share) {
    Residual residual = residual(placed);
    double tolerance = progress.tolerance(placed.cost());
    return promises(placed, share)
        || (!coordinator.survey.coarse
            && residual.regret() < tolerance / 10
            && residual.likelyGap() < 3 * tolerance);
  }

  /**
   * Runs stages until the plans {@link #promises promise} enough, the ascent is finished, or only
   * {@code reserve} rounds are left.
   */
  void climb(double share, int reserve) {
    while (!finished() && progress.allows(reserve)) {
      double before = progress.bound();
      Standing standing = runStage(reserve);
      Residual residual = residual(standing);
      residual.refuseIfInfeasible(problem, coordinator.survey.ceiling);
      double distance = Math.max(residual.distance(), progress.tolerance(standing.cost()));
      boolean still =
          Math.abs(residual.dual().value() - before) < STALL * distance
              && residual.regret() < distance / 3;
      stalls =
          stage >= FINE_STAGE && still && (coordinator.survey.coarse || coordinator.settled())
              ? stalls + 1
              : 0;
      stage += course.stride();
      softness += drifts(residual) ? -1 : course.stride();
      likelyGap = residual.likelyGap();
      if (promises(standing, share)) {
        return;
      }
    }
  }

  /**
   * Too weak a penalty no longer splits ties. In the few rounds of a piloted stage the load then
   * drifts off its limits by more than the shorter steps gain.
   */
  private boolean drifts(Residual residual) {
    return course.piloted()
        && residual.likelyGap() > Math.max(PAYING * likelyGap, 2 * residual.regret());
  }

  private Residual residual(Standing standing) {
    return new Residual(
        standing.cost(), requireNonNull(standing.dual()), coordinator.limits, progress.bound());
  }

  private Standing runStage(int reserve) {
    if (course.piloted() && coordinator.needsPilot() && progress.allows(reserve + 1)) {
      pilot();
    }
    int rounds = coordinator.survey.sharedRows.length == 0 ? 1 : course.rounds();
    coordinator.multipliers.beginStage(stiffness(softness));
    boolean moved = true;
    for (int round = 1; ; round++) {
      boolean last = round == rounds || !moved || !progress.allows(reserve + 1);
      // Once the shared prices are at rest, one round can hold the rest of the stage's passes.
      int passes = PASSES / rounds * (moved ? 1 : rounds - round + 1);
      List<Task> tasks = new ArrayList<>();
      tasks.add(new Loyalty(course.loyalty()));
      tasks.add(new Sweeps(passes, round == 1 ? stiffness(softness) : 0));
      if (last) {
        tasks.add(new Certify());
      }
      Standing standing = coordinator.round(Split.ROOM_BY_SHARE, tasks);
      progress.record("price", standing);
      moved = coordinator.updatePrices();
      if (last) {
        return standing;
      }
    }
  }
}
