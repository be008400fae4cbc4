package org.dualfleet;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output;
import org.dualfleet.io.store.ResultFolder;

/** Tells before a long job whether its result could be stored. */
public final class Outputs {
  private Outputs() {}

  /**
   * Makes the checks that writing will make again.
   *
   * @param inputs the locations that the job reads
   * @throws InvalidInputException if the place is taken, cannot be written, or holds an input
   */
  public static void check(SparkSession spark, Output output, List<String> inputs) {
    ResultFolder.check(spark, output, inputs);
  }
}
