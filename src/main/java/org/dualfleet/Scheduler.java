package org.dualfleet;

import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.spark.Failures;

/** Schedules the charging and discharging of a fleet under grid limits. */
public final class Scheduler {
  private Scheduler() {}

  /**
   * Finds a schedule that keeps every limit, and a bound on how much cheaper any other can be. The
   * same input and options give the same schedule on any cluster, unless a time limit cuts it
   * short.
   *
   * @throws InvalidInputException if the input or the options cannot be used
   * @throws NoSolutionException if no such schedule was found
   */
  public static ScheduleResult schedule(
      SparkSession spark, ScheduleInput input, SolverOptions options) {
    return Failures.unwrapping(() -> ScheduleJob.run(spark, input, options));
  }
}
