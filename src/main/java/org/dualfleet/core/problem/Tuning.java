package org.dualfleet.core.problem;

/** Draft. */
public final class Tuning {
  public static double t(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  public static final int BLOCK_SIZE_A_ROOT = 32;
  public static final int SMALLEST_BLOCK = 4096;
  public static final int LARGEST_BLOCK = 131_072;
  public static final int BAGS_A_BLOCK = 4;
  public static final double SMALL_PROBLEM = t("SMALL", 1000);
  public static final double FIRST_STIFFNESS = t("FIRST", 2);
  public static final double WARM_STIFFNESS = t("WARM", 0.0625);
  public static final double LEAST_STIFFNESS = 1e-4;
  public static final double MOST_STIFFNESS = 8;
  public static final double MOST_STIFFNESS_EACH = 0.05;
  public static final double PENALTY_DECAY = t("DECAY", 0.85);
  public static final double PENALTY_GROWTH = t("GROWTH", 2);
  public static final double STEADY_RESIDUAL = t("STEADY", 0.6);
  public static final double BEYOND_CHANCE = t("CHANCE", 4);
  public static final int PASSES = (int) t("PASSES", 8);
  public static final int MOST_PRICE_ROUNDS = 100;
  public static final int REGRET_SAMPLE = (int) t("RS", 500);
  public static final double REGRET_SHARE = t("REGRET", 0.03);
  public static final double WAKING_CHANGE = t("WAKE", 1e-3);
  public static final double LOST_IN_REPAIR = t("LOST", 0.03);
  public static final double ASCENT_SHARE = t("SHARE", 0.5);
  public static final double TIGHTENING = 4;
  public static final double PRICING_TIME = 0.5;
  public static final int PILOT_SAMPLE = (int) t("PS", 2000);
  public static final int PILOT_PASSES = (int) t("PP", 24);
  public static final double EASY_CHANGE = t("EASY", 0.16);
  public static final double SPARE_TRIALS = t("SPARE", 20000);
  public static final double REPAIR_SPARE = t("RSPARE", 300000);
  public static final int PLACEMENT_SLICES = 64;
  public static final double RECALL_REGRET = t("RECALL", 10);
  public static final double FIRST_FINE = t("FINE", 0.012);
  public static final double FINE_GROWTH = t("FG", 1.4);
  public static final double FINE_FADE = t("FADE", 0.99);
  public static final double MOST_FINE = 4;
  public static final int REPAIR_PASSES = (int) t("RP", 40);
  public static final int REPAIR_VISITS = 500;
  public static final double TRIALS_A_ROW = t("TRIALS", 4);
  public static final double SEARCH_STALL = t("STALL", 0.02);
  public static final int MOST_DESCENTS = 8;

  public static final double t1 = t("t1", -2.5), t2 = t("t2", -3.5), t3 = t("t3", -1.5), REACH = t("REACH", 1);
  public static final double FIRST_STEP = 0.1, STEP_CUT = 0.6;
  public static final int ROUNDS_A_STEP = 20, FEWEST_SUBGRADIENT_ROUNDS = 140, MOST_SUBGRADIENT_ROUNDS = 300;
  public static final double PERTURBATION = 0.3 / 27, IMPATIENCE = 1e-8, SWITCH_SLOTS = 0.1, CHANGE_COST = t("CHANGE", 1e-4), CELLS_AN_EFFORT = 30_000;
  public static final int WIDER_SEARCH = 16;
  public static final double PENDING = t("PENDING", 0.3);
  private Tuning() {}
}
