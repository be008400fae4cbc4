package org.dualfleet.core;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The prices of a list of rows, and the rule that moves them. One signed price stands for the
 * paper's pair: it is μ − λ, positive where the upper limit binds and negative where the lower
 * does.
 *
 * <p>Prices move in stages. A stage has one step size, given as a stiffness: the share of its scale
 * by which a price moves when the load passes its limit by the row's whole span. So nothing needs
 * tuning when prices or fleet are rescaled.
 */
final class Multipliers implements Serializable {
  private static final long serialVersionUID = 1;

  /** A price is under way while its excess keeps its sign and this share of its size... */
  private static final double STEADY = 0.6;

  /** ...and has added up to more than this many subsystems could make by chance. */
  private static final double BEYOND_CHANCE = 8;

  /** The most stiffness: this, or so much for each subsystem on the row. */
  private static final double STIFFEST = 8;

  private static final double STIFFEST_EACH = 0.05;

  final double[] price;

  /** The price's change for each unit of load above the limit; also the sweeps' penalty. */
  final double[] step;

  private final Footprint footprint;
  private final double[] boost;
  private final double[] lastExcess;
  private final double[] streak;
  private final double[] weightedSum;
  private boolean restrained;
  private double stiffness;
  private int updates;
  private boolean adaptive;

  Multipliers(Footprint footprint, double[] prices) {
    this.footprint = footprint;
    price = prices.clone();
    step = new double[prices.length];
    lastExcess = new double[prices.length];
    streak = new double[prices.length];
    weightedSum = new double[prices.length];
    boost = new double[prices.length];
    Arrays.fill(boost, 1);
  }

  Multipliers(Multipliers other) {
    footprint = other.footprint;
    price = other.price.clone();
    step = other.step.clone();
    boost = other.boost.clone();
    lastExcess = other.lastExcess.clone();
    streak = other.streak.clone();
    weightedSum = other.weightedSum.clone();
    restrained = other.restrained;
    stiffness = other.stiffness;
    updates = other.updates;
    adaptive = other.adaptive;
  }

  /**
   * Keeps these prices from outrunning those of smaller rows within them. The two stand in for each
   * other, so a slight excess stays while the smaller rows follow. Only one beyond what all the
   * subsystems make by chance then lengthens the step.
   */
  void restrain(boolean restrained) {
    this.restrained = restrained;
  }

  /** Begins a stage whose steps adapt to each row. */
  void beginStage(double stiffness) {
    begin(stiffness, true);
  }

  /** Begins a stage of the paper's constant steps. */
  void beginConstantStage(double stiffness) {
    begin(stiffness, false);
  }

  private void begin(double stiffness, boolean adaptive) {
    this.stiffness = stiffness;
    this.adaptive = adaptive;
    Arrays.setAll(step, this::stepOf);
    Arrays.fill(weightedSum, 0);
    updates = 0;
  }

  private double stepOf(int row) {
    double scale =
        adaptive ? boost[row] * footprint.magnitude(row, price[row]) : footprint.scale()[row];
    return stiffness * scale / footprint.span(row);
  }

  /**
   * The projected subgradient step, which is also the update of the method of multipliers.
   *
   * @return whether any price moved
   */
  boolean update(double[] load, Limits limits) {
    return update(load, limits, 1);
  }

  /** The same for loads that are the sum of several blocks, each with its own jitter. */
  boolean update(double[] load, Limits limits, int blocks) {
    boolean moved = false;
    updates++;
    for (int row = 0; row < price.length; row++) {
      double mu = price[row] + step[row] * (load[row] - limits.max()[row]);
      double minusLambda = price[row] + step[row] * (load[row] - limits.min()[row]);
      double next = mu > 0 ? mu : minusLambda < 0 ? minusLambda : 0;
      double excess = (next - price[row]) / step[row];
      moved |= next != price[row];
      weightedSum[row] += updates * next;
      price[row] = next;
      adapt(row, excess, Math.sqrt(blocks) * footprint.grain()[row]);
    }
    return moved;
  }

  /** Doubles the step of a price that is under way, and halves it again once the price turns. */
  private void adapt(int row, double excess, double jitter) {
    boolean sameWay = excess * lastExcess[row] > 0;
    streak[row] = sameWay ? streak[row] + Math.abs(excess) : 0;
    double byChance = restrained ? Math.sqrt(footprint.span(row) * footprint.grain()[row]) / 2 : 0;
    if (!sameWay || Math.abs(excess) < byChance) {
      boost[row] = Math.max(boost[row] / 2, 1);
    } else if (Math.abs(excess) > STEADY * Math.abs(lastExcess[row])
        && streak[row] > BEYOND_CHANCE * jitter) {
      double stiffest =
          Math.max(STIFFEST, STIFFEST_EACH * footprint.span(row) / footprint.grain()[row]);
      boost[row] = Math.min(boost[row] * 2, stiffest / stiffness);
    }
    lastExcess[row] = excess;
    step[row] = stepOf(row);
  }

  /** The stage's mean prices, later ones counting more. It evens out the subsystems' jitter. */
  double[] mean() {
    double weight = updates * (updates + 1) / 2.0;
    return updates == 0
        ? price.clone()
        : Arrays.stream(weightedSum).map(sum -> sum / weight).toArray();
  }
}
