package org.dualfleet.cli;

import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.Outputs;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output;
import picocli.CommandLine.Option;

/** The mixin of the commands that write a folder. */
class OutputOptions {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write. It appears whole or not at all.")
  String location = "";

  @Option(
      names = "--overwrite",
      description = "Replaces an earlier result, once the new one is whole.")
  boolean overwrite;

  Output output() {
    return Output.to(location).withOverwrite(overwrite);
  }

  /** The output, refused now rather than after the work if it cannot be written. */
  final Output checked(SparkSession spark, List<String> inputs) {
    Outputs.check(spark, output(), inputs);
    SparkContext context = spark.sparkContext();
    Path path = new Path(location);
    if (context.deployMode().equals("cluster")
        && !path.isAbsolute()
        && FileSystem.getDefaultUri(context.hadoopConfiguration()).getScheme().equals("file")) {
      throw new InvalidInputException(
          "--out is '"
              + location
              + "', which in cluster mode lies in the driver's scratch folder; give an absolute"
              + " path or a URI on storage that all nodes share");
    }
    return output();
  }

  /** For the commands that write tables. */
  static final class Tables extends OutputOptions {
    @Option(
        names = "--format",
        paramLabel = "parquet|csv",
        description = "Of the tables written. Default: parquet.")
    Output.Format format = Output.Format.PARQUET;

    @Override
    Output output() {
      return super.output().withFormat(format);
    }
  }
}
