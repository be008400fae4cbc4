package org.dualfleet.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.apache.spark.sql.SparkSession;

/** How a command line ended. */
record Outcome(int exitCode, String out, String err) {
  /** Runs a command line in this JVM. */
  static Outcome of(SparkSession spark, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.run(
            new Session(spark),
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Outcome(exitCode, out.toString(), err.toString());
  }
}
