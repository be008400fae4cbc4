package org.dualfleet.io.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetOutputCommitter;
import org.apache.parquet.io.LocalInputFile;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.Output;
import org.dualfleet.spark.Frame;
import org.dualfleet.spark.Sessions;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableFilesTest extends SparkTest {
  private static final StructType SCHEMA =
      new StructType().add("id", DataTypes.StringType).add("start", DataTypes.TimestampType);

  @TempDir Path dir;

  /** Leaves a mark beside what it has committed. */
  public static final class MarkingCommitter extends ParquetOutputCommitter {
    private final org.apache.hadoop.fs.Path folder;

    public MarkingCommitter(org.apache.hadoop.fs.Path folder, TaskAttemptContext context)
        throws IOException {
      super(folder, context);
      this.folder = folder;
    }

    @Override
    public void commitJob(JobContext context) throws IOException {
      super.commitJob(context);
      folder
          .getFileSystem(context.getConfiguration())
          .create(new org.apache.hadoop.fs.Path(folder, "_marked"))
          .close();
    }
  }

  @Test
  void theSessionsCommitterWrites() throws IOException {
    SparkSession session = spark().newSession();
    session
        .conf()
        .set("spark.sql.parquet.output.committer.class", MarkingCommitter.class.getName());

    write(session, List.of(RowFactory.create("ev", 0L)));

    assertThat(dir.resolve("table/_marked")).exists();
    assertThat(session.conf().get("spark.sql.parquet.outputTimestampType"))
        .as("the user's session is as it was")
        .isEqualTo("INT96");
  }

  @Test
  void jsonLinesAreWrittenUnderTheSessionsHadoopSettings() {
    SparkSession session = spark().newSession();

    session.conf().set("mapreduce.output.fileoutputformat.compress", "true");
    session
        .conf()
        .set("mapreduce.output.fileoutputformat.compress.codec", GzipCodec.class.getName());

    ResultFolder.writeJsonLines(
        session, Output.to(dir + "/lines"), List.of(), jsc().parallelize(List.of("{}"), 1));

    assertThat(dir.resolve("lines")).isDirectoryContaining("glob:**/part-*.jsonl.gz");
  }

  @Test
  void aTableWithoutRowsKeepsItsColumns() throws IOException {
    write(spark(), List.of());

    assertThat(spark().read().parquet(dir + "/table").columns()).isEqualTo(SCHEMA.fieldNames());
  }

  @Test
  void theSessionChoosesTheCompressionButNotTheTypeOfTimes() throws IOException {
    SparkSession session = spark().newSession();
    session.conf().set("spark.sql.parquet.compression.codec", "zstd");

    write(session, List.of(RowFactory.create("ev", 0L)));

    try (Stream<Path> files = Files.list(dir.resolve("table"));
        ParquetFileReader file =
            ParquetFileReader.open(
                new LocalInputFile(
                    files.filter(name -> name.toString().endsWith(".parquet")).findAny().get()))) {
      assertThat(file.getRowGroups().get(0).getColumns().get(0).getCodec()).hasToString("ZSTD");
      assertThat(file.getFileMetaData().getSchema().getType("start"))
          .asString()
          .contains("TIMESTAMP(MICROS,true)");
    }
  }

  private void write(SparkSession session, List<Row> rows) throws IOException {
    TableFiles.write(
        session,
        Map.of("table", new Frame(session, rows, SCHEMA)),
        Folder.at(dir.toString(), Sessions.hadoop(session)),
        Output.Format.PARQUET);
  }
}
