package org.dualfleet;

import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Verification;
import org.dualfleet.verify.Audit;

/** Checks a stored run against its inputs, with none of the solver's code. */
public final class Verifier {
  private Verifier() {}

  /**
   * Replays every battery and every node, and derives the lower bound again. A breach is reported,
   * not thrown.
   *
   * @param input as the run was given it; start, end and slot length default to the run's
   * @throws InvalidInputException if the inputs or the run cannot be read
   */
  public static Verification verify(
      SparkSession spark, ScheduleInput input, String run, Listener listener) {
    return Audit.of(spark, input, run, listener);
  }
}
