package org.dualfleet.core.round;

import java.io.Serializable;

/**
 * What the driver has made of the last round. It travels with the next step, whichever that is, and
 * is acted on before anything else.
 *
 * @param bestPlans the plans that the round left are the new incumbent
 * @param bestPrices the prices that it evaluated prove the best bound so far
 */
record Verdict(boolean bestPlans, boolean bestPrices) implements Serializable {
  static final Verdict NOTHING_NEW = new Verdict(false, false);

  /** A step that acts on a verdict first. */
  record Before<R>(Verdict verdict, Step<R> step) implements Step<R> {
    @Override
    public R apply(BlockContext<?> context) {
      context.accept(verdict);
      return step.apply(context);
    }

    @Override
    public Deadline deadline() {
      return step.deadline();
    }
  }
}
