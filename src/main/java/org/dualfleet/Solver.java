package org.dualfleet;

import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Model;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.spark.Failures;

/** Solves any mixed-integer program whose subsystems are coupled by a few linear rows. */
public final class Solver {
  private Solver() {}

  /**
   * Finds a solution, checks it against the model, and bounds how much better any other can be. The
   * same model and options give the same solution on any cluster, unless a time limit cuts it
   * short.
   *
   * @throws InvalidInputException if the model or the options cannot be used
   * @throws NoSolutionException if no solution was found
   */
  public static SolveResult solve(SparkSession spark, Model model, SolverOptions options) {
    return Failures.unwrapping(() -> new SolveJob(spark, model, options).run());
  }
}
