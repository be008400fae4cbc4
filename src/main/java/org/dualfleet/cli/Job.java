package org.dualfleet.cli;

import java.io.PrintWriter;
import org.apache.spark.sql.SparkSession;

/** A command whose options have been parsed. */
interface Job {
  /** Returns the exit code. Checks its options before it asks for Spark, which is slow to start. */
  int run(Context context);

  /**
   * What a command works with.
   *
   * @param out standard output, for the closing summary alone
   */
  record Context(Session session, Progress progress, PrintWriter out) {
    SparkSession spark() {
      return session.spark();
    }
  }
}
