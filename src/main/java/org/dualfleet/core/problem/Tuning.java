package org.dualfleet.core.problem;

/**
 * The tuned numbers of the method. None of them can make a result wrong: they decide how soon it
 * comes, and how close to the bound.
 *
 * <p>They were chosen by the median gap and time over five seeds of the instances that each names,
 * which {@code submit/benchmark gaps} runs: the <i>paper</i>'s fleets of 200 to 100,000 vehicles,
 * <i>feeders</i> of 2,000 to 200,000, <i>workplaces</i> with modulated chargers, and <i>garages</i>
 * of up to 12.
 */
public final class Tuning {
  // Blocks. Measured by the solve's time on two cores, from 10,000 to 10 million vehicles.

  /** A block holds this many times the root of the number of subsystems, within bounds. */
  public static final int BLOCK_SIZE_A_ROOT = 32;

  public static final int SMALLEST_BLOCK = 4096;
  public static final int LARGEST_BLOCK = 131_072;

  /** A bag of components is this many times smaller than a block. */
  public static final int BAGS_A_BLOCK = 4;

  /** Bags are filled to about this many at least, or a task costs more than its work. */
  public static final int SMALLEST_BAG = 3400;

  // Relative penalties: see RowStatistics.penalty.

  /** Where a component's own rows begin. At 2 the bound of feeders ends 0.07 % lower. */
  public static final double FIRST_PENALTY = 8;

  /** Where shared rows begin: higher, as their prices move once in several passes. Feeders. */
  public static final double FIRST_SHARED_PENALTY = 14;

  /** Where all begin if a pilot or an earlier run has given the prices. Paper. */
  public static final double WARM_PENALTY = 0.15;

  /** Bounds that keep the arithmetic sound. */
  public static final double LEAST_PENALTY = 1e-4;

  public static final double MOST_PENALTY = 8;

  /** On a row of many, the upper bound is this for each of them. Overloaded paper fleets. */
  public static final double MOST_PENALTY_EACH = 0.05;

  /** The lower bound on a row whose subsystems are all divisible. Workplaces. */
  public static final double DIVISIBLE_PENALTY = 2;

  /** The upper bound is so many times higher there, so that a slight overload soon shows. */
  public static final double DIVISIBLE_HEADROOM = 16;

  /** Where a row has no noise, a streak under this share of its largest range is no sign. */
  public static final double LEAST_STREAK = 0.01;

  /** Rounding loses this share of what each row's largest range is worth. Workplaces. */
  public static final double LOST_IN_ROUNDING = 0.00003;

  /** With each pass. Faster decay leaves prices behind; slower costs passes. Feeders. */
  public static final double PENALTY_DECAY = 0.82;

  /** With each update of a price that has far to go. Paper, overloaded and not. */
  public static final double PENALTY_GROWTH = 1.5;

  /** A residual is steady if it keeps its sign and this share of its size. Paper. */
  public static final double STEADY_RESIDUAL = 0.6;

  /** A price has far to go once its streak adds up to so many times the rounding noise. Paper. */
  public static final double BEYOND_CHANCE = 4;

  /** What is left of a streak after each update. Paper. */
  public static final double STREAK_FADE = 0.8;

  /** Shared penalties stop decaying where regret is this share of the likely gap. Paper. */
  public static final double SLIGHT_REGRET = 0.25;

  // The ascent.

  /** In a round with no shared row. Any from 4 to 8 gives the same gaps on feeders. */
  public static final int PASSES = 8;

  /** In a round with shared rows. With fewer, the substation of 200,000 on feeders oscillates. */
  public static final int PASSES_BETWEEN_UPDATES = 4;

  /** The most times that a component which has not converged gets those passes in a round. */
  public static final int MOST_STAGES = 8;

  /** The most subsystems of a component that measure its regret. Paper. */
  public static final int REGRET_SAMPLE = 500;

  /** Prices have converged when they leave this share of the noise to gain. Feeders. */
  public static final double REGRET_SHARE = 0.05;

  /** The share of a residual's worth that a repair loses. Paper. */
  public static final double LOST_IN_REPAIR = 0.03;

  /** The share of its residual's worth that is expected of a price with far to go. Feeders. */
  public static final double PENDING_GAIN = 0.3;

  /** A shared price that moves by this share wakes the components that have converged. Feeders. */
  public static final double WAKING_CHANGE = 1e-3;

  /** The share of the gap asked for that the likely gap may take. Paper. */
  public static final double ASCENT_SHARE = 0.5;

  /** The share of a gap that a round or an attempt has to close to count. Paper. */
  public static final double SIGNIFICANT_GAIN = 0.2;

  /** The ascent stalls after so many rounds that do not. Paper. */
  public static final int STALLED_ROUNDS = 4;

  /** A guard, which no measured instance reaches. */
  public static final int MOST_PRICE_ROUNDS = 150;

  /** The share of the time left that an ascent may take. Feeders with switching rules. */
  public static final double PRICING_TIME = 0.4;

  /** A block can change a row by this times √(total range · largest range) cheaply. Paper. */
  public static final double EASY_CHANGE = 0.06;

  // The pilot. Paper, from 10,000 vehicles up.

  public static final int PILOT_SAMPLE = 2000;
  public static final int PILOT_PASSES = 24;

  /** Its prices are the mean of so many last passes. */
  public static final int PILOT_MEAN = 4;

  /** Where its penalties begin with no prices, and where when it corrects them. */
  public static final double PILOT_PENALTY = 3;

  public static final double CORRECTING_PENALTY = 0.75;

  // Attempts. Garages, and paper with V2G, where a repair can be unlucky.

  public static final int MOST_ATTEMPTS = 6;

  /** Each attempt divides the ascent's tolerance by this. */
  public static final double TIGHTENING = 4;

  // Placement and repair.

  /** Any from 16 up gives the same plans' cost. Paper. */
  public static final int PLACEMENT_SLICES = 64;

  /** A block with less than this share of the widest total range on a row never owns it. Depots. */
  public static final double MAJOR_RANGE = 0.4;

  /** The most passes that round relaxed plans, their first penalty, and its growth. Workplaces. */
  public static final int MOST_ROUNDING_PASSES = 30;

  public static final double ROUNDING_PENALTY = 0.25;
  public static final double ROUNDING_GROWTH = 1.2;

  /** The most exchanges for one subsystem that an eviction has left with a penalty. Feeders. */
  public static final int RESCUE_TRIALS = 50;

  /** The share of the time left after which a repair is cut short. Feeders with switching rules. */
  public static final double REPAIR_TIME = 0.7;

  /** A recalled plan may lose so many times what rounding does. Feeders, a twentieth changed. */
  public static final double RECALL_REGRET = 10;

  /** A violation weight begins at this times price · ∜(largest range / total range). Feeders. */
  public static final double FIRST_WEIGHT = 0.055;

  /** With each pass, of a broken row's violation weight and of a whole row's. Feeders. */
  public static final double WEIGHT_GROWTH = 1.4;

  public static final double WEIGHT_FADE = 0.99;

  /** A repair raises a level by at least this share of a largest range. Workplaces with bills. */
  public static final double LEAST_PEAK_STEP = 0.002;

  /** The cap on a violation weight, as a multiple of the price. Garages with tight limits. */
  public static final double MOST_WEIGHT = 4;

  /** The fewest passes under the cap, and the most without. Garages with tight limits. */
  public static final int REPAIR_PASSES = 40;

  /** Further answers under the cap, for the whole problem. Garages with tight limits. */
  public static final double REPAIR_ANSWERS = 300_000;

  /**
   * The most effort for each subsystem of a rounding, a descent, or a repair beyond those. Weeks.
   */
  public static final double MOST_EFFORT = 1000;

  /** Up to this effort, a placement first tries an answer that ignores the limits. Weeks. */
  public static final double LIGHT_EFFORT = 10;

  /** The subsystems that a first pass visits for each broken row. Paper. */
  public static final int REPAIR_VISITS = 500;

  /** Every so many passes, those answer too that could use a broken row and do not. Feeders. */
  public static final int WIDE_PASS = 4;

  // Local search.

  /** Trials in a round: for each priced row of a component, and further ones in all. Feeders. */
  public static final double TRIALS_A_ROW = 2.5;

  public static final double SPARE_TRIALS = 20_000;

  /** No more spare trials than this for each pair of subsystems. Garages. */
  public static final double TRIALS_A_PAIR = 50;

  /** How often saving this share of a group's cost renews its renegotiations. Garages. */
  public static final int MOST_RENEWALS = 4;

  public static final double CLEAR_SAVING = 2e-4;

  /** The soft passes of a renegotiation. Garages. */
  public static final int RENEGOTIATION_PASSES = 5;

  /**
   * Its first relative penalty, and the share that blurs its prices, are drawn up to these.
   * Garages.
   */
  public static final double RENEGOTIATION_PENALTY = 10;

  public static final double RENEGOTIATION_BLUR = 0.5;

  /** Rivals drawn for an exchange: for each subsystem, and more for each trade. Workplaces. */
  public static final int EXCHANGES_EACH = 2;

  public static final int EXCHANGES_A_TRADE = 16;

  /** A round that closes less than this share of the open gap has stalled. Feeders. */
  public static final double SEARCH_STALL = 0.1;

  /** Passes that only make plans tidier. Fleets at one constant price. */
  public static final int MOST_DESCENTS = 8;

  /** Those passes go on while they change more than this share of the plans. */
  public static final double UNTIDY_SHARE = 0.005;

  /** A trial's prices are cut by 10 to a power from this to 0. Paper. */
  public static final double LEAST_CUT_DECADE = -2.5;

  /** They are blurred by 10 to a power between these. Paper. */
  public static final double LEAST_BLUR_DECADE = -3.5;

  public static final double MOST_BLUR_DECADE = -1.5;

  // The paper's subgradient method, set to reproduce its tables.

  /** The first step, as a relative penalty; it is cut by a factor after every so many rounds. */
  public static final double FIRST_STEP = 0.1;

  public static final double STEP_CUT = 0.6;
  public static final int ROUNDS_A_STEP = 20;
  public static final int FEWEST_SUBGRADIENT_ROUNDS = 140;
  public static final int MOST_SUBGRADIENT_ROUNDS = 300;

  /** Its perturbation, as a share of the typical price. */
  public static final double PERTURBATION = 0.3 / 27;

  private Tuning() {}
}
