package org.dualfleet.io.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output;
import org.dualfleet.spark.Frame;

/**
 * Writes a result so that it appears whole or not at all, and never in place of an input or of a
 * file that dualfleet did not write.
 *
 * <p>One input may be replaced: a run, by the run that continues it. Everything is computed before
 * the earlier one is touched.
 */
public final class ResultFolder {
  private ResultFolder() {}

  /**
   * Refuses now what {@link #write} would refuse after the work.
   *
   * @param inputs the locations that the job reads
   * @throws InvalidInputException if the result may not go there
   */
  public static void check(SparkSession spark, Output output, List<String> inputs) {
    try {
      admit(spark, output, inputs, true);
    } catch (IOException e) {
      throw failure(output, e);
    }
  }

  /**
   * Writes each table as a folder, and each text as a file.
   *
   * @param inputs the locations that the job reads
   */
  public static void write(
      SparkSession spark,
      Output output,
      List<String> inputs,
      Map<String, Frame> tables,
      Map<String, String> textFiles) {
    publish(
        spark,
        output,
        inputs,
        tables.containsKey(RunSchemas.SCHEDULE_TABLE),
        folder -> {
          TableFiles.write(spark, tables, folder, output.format());
          for (Map.Entry<String, String> file : textFiles.entrySet()) {
            folder.write(file.getKey(), file.getValue());
          }
        });
  }

  /** Writes JSON Lines: files {@code part-*.jsonl}. */
  public static void writeJsonLines(
      SparkSession spark, Output output, List<String> inputs, JavaRDD<String> lines) {
    publish(
        spark,
        output,
        inputs,
        false,
        folder -> {
          Folder parts = folder.child("parts");
          spark.createDataset(lines.rdd(), Encoders.STRING()).write().text(parts.path().toString());
          for (String part : parts.files().keySet()) {
            if (part.startsWith("part-")) {
              // A cluster may compress all text output; the codec's extension stays last.
              parts.child(part).moveTo(folder.child(part.replace(".txt", ".jsonl")));
            }
          }
          parts.delete();
        });
  }

  /** Fills a folder. */
  private interface Content {
    void writeTo(Folder folder) throws IOException;
  }

  private static void publish(
      SparkSession spark, Output output, List<String> inputs, boolean isRun, Content content) {
    try {
      OutputGuard guard = admit(spark, output, inputs, isRun);
      try (Draft draft = new Draft(guard.target())) {
        content.writeTo(draft.open());
        // Writing may have taken long enough for something else to appear there.
        guard.checkPlace();
        draft.publish();
      }
    } catch (IOException e) {
      throw failure(output, e);
    }
  }

  private static OutputGuard admit(
      SparkSession spark, Output output, List<String> inputs, boolean isRun) throws IOException {
    OutputGuard guard = new OutputGuard(spark, output);
    Draft.recover(guard.target());
    guard.checkInputs(inputs, isRun);
    guard.checkPlace();
    return guard;
  }

  private static UncheckedIOException failure(Output output, IOException cause) {
    return new UncheckedIOException(
        "Cannot write " + output.location() + ": " + cause.getMessage(), cause);
  }
}
