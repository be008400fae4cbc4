package org.dualfleet.io.store;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.spark.Frame;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the direct writer to its twin, Spark SQL's. */
class ParquetFilesTest extends SparkTest {
  private static final StructType SCHEMA =
      new StructType()
          .add("id", StringType, false)
          .add("start", TimestampType)
          .add("kw", DoubleType)
          .add("starts", IntegerType)
          .add("row", LongType);

  @TempDir Path dir;

  @Test
  void filesHoldWhatSparkSqlWouldWrite() throws IOException {
    List<Row> rows = new ArrayList<>();
    rows.add(RowFactory.create("", null, null, null, null));
    rows.add(RowFactory.create("Å \"車\" 🚗", second("1899-12-30"), -0.0, -1, Long.MIN_VALUE));
    rows.add(RowFactory.create("far", second("9999-12-31"), Double.MAX_VALUE, 0, Long.MAX_VALUE));
    // More distinct values than a dictionary takes.
    Random random = new Random(1);
    for (int i = 0; i < 6000; i++) {
      rows.add(RowFactory.create("ev-" + i, 900L * i, random.nextGaussian(), i % 3, (long) i));
    }
    SparkSession twin = spark().newSession();
    twin.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    twin.conf().set("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED");
    new Frame(twin, rows, SCHEMA).dataset().write().parquet(dir + "/twin");

    write(spark(), rows);

    assertThat(schemaIn("ours")).isEqualTo(schemaIn("twin"));
    assertThat(spark().read().parquet(dir + "/ours").collectAsList())
        .hasSameSizeAs(rows)
        .isEqualTo(spark().read().parquet(dir + "/twin").collectAsList());
  }

  @Test
  void aTableWithoutRowsKeepsItsColumns() {
    write(spark(), List.of());

    assertThat(spark().read().parquet(dir + "/ours").columns()).isEqualTo(SCHEMA.fieldNames());
  }

  @ParameterizedTest
  @CsvSource({"ZSTD, ZSTD", "none, UNCOMPRESSED", "lz4_raw, LZ4_RAW"})
  void theSessionChoosesTheCompression(String setting, String codec) throws IOException {
    SparkSession session = spark().newSession();
    session.conf().set("spark.sql.parquet.compression.codec", setting);

    write(session, List.of(RowFactory.create("ev", 0L, 1.0, 2, 3L)));

    try (ParquetFileReader file = open("ours")) {
      assertThat(file.getRowGroups().get(0).getColumns().get(0).getCodec()).hasToString(codec);
    }
  }

  private void write(SparkSession session, List<Row> rows) {
    ParquetFiles.write(
        session, new Frame(session, rows, SCHEMA), new org.apache.hadoop.fs.Path(dir + "/ours"));
  }

  private static long second(String day) {
    return Instant.parse(day + "T00:00:00Z").getEpochSecond();
  }

  private MessageType schemaIn(String folder) throws IOException {
    try (ParquetFileReader file = open(folder)) {
      return file.getFileMetaData().getSchema();
    }
  }

  private ParquetFileReader open(String folder) throws IOException {
    try (Stream<Path> files = Files.list(dir.resolve(folder))) {
      Path file = files.filter(name -> name.toString().endsWith(".parquet")).findAny().get();
      return ParquetFileReader.open(new LocalInputFile(file));
    }
  }
}
