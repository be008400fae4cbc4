package org.dualfleet.core.round;

import java.io.Serializable;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.Tuning;

/**
 * What separates plans from the dual function at their prices, in money. The dual function is the
 * plans' cost less {@code regret} and {@code slackness}.
 *
 * @param regret what the subsystems lose against their best answers; estimated from a sample
 * @param slackness the sum of the rows' {@link RowCosts#slackness}
 * @param noise the part of its magnitudes that whole plans cannot avoid
 * @param drift the rest of them
 * @param pending the magnitudes of the rows whose prices still have far to go
 * @param allowance what is not worth gaining: the gap asked for, and what rounding relaxed plans
 *     loses
 */
public record Residuals(
    double regret, double slackness, double noise, double drift, double pending, double allowance)
    implements Serializable {
  public static final Residuals NONE = new Residuals(0, 0, 0, 0, 0, 0);

  public Residuals plus(Residuals other) {
    return new Residuals(
        regret + other.regret,
        slackness + other.slackness,
        noise + other.noise,
        drift + other.drift,
        pending + other.pending,
        allowance + other.allowance);
  }

  /** For rows that blocks repair together, so that nothing about them is unavoidable. */
  public Residuals withoutNoise() {
    return new Residuals(regret, slackness, 0, noise + drift, pending, allowance);
  }

  /** About how far above the bound the plans will be once they are repaired. */
  public double likelyGap() {
    return regret + Tuning.LOST_IN_REPAIR * (noise + drift);
  }

  /** What better prices could gain. */
  public double reducible() {
    return regret + Tuning.LOST_IN_REPAIR * drift + Tuning.PENDING_GAIN * pending;
  }
}
