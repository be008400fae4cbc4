package org.dualfleet.ev.block;

/**
 * The tuned numbers that concern vehicles: how ties are broken, and how long an answer takes. None
 * can make a result wrong. Each names the instances of {@code submit/benchmark} that chose it.
 */
final class VehicleTuning {
  /** Charging a slot later weighs this share of a slot's cost: above rounding, and no money. */
  static final double IMPATIENCE = 1e-8;

  /** A further start weighs as much as charging this many slots later. */
  static final double SWITCH_SLOTS = 0.1;

  /**
   * A further set-point of a modulated charger weighs this share of a slot's energy. Workplaces.
   */
  static final double SET_POINT_COST = 0.001;

  /** Two stays that have no more where they meet do not try an {@link Exchange}. Depots. */
  static final int FEW_SET_POINTS = 8;

  /** Leaving an earlier run's plan weighs this share of a slot's cost. Feeders, re-planned. */
  static final double CHANGE_COST = 0.002;

  /** The cells of a dynamic program that take as long as the rest of an answer. Feeders. */
  static final double CELLS_AN_EFFORT = 30_000;

  /** A slot of a modulated charger counts as this many of them. Workplaces. */
  static final double CELLS_A_MODULATED_SLOT = 4000;

  /** Switching rules make that so many times more. Feeders, modulated. */
  static final double MODULATED_RULES = 15;

  /** One rival in so many is drawn from a level higher in the grid. Feeders. */
  static final int WIDER_SEARCH = 16;

  private VehicleTuning() {}
}
