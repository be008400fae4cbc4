package org.dualfleet.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output;
import org.dualfleet.spark.Frame;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultFolderTest extends SparkTest {
  private static final List<String> FILES = List.of("schedule/a", "schedule/b", "summary.json");
  private static final StructType IDS = new StructType().add("id", DataTypes.LongType);

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void aFaultAtAnyStepLeavesOneWholeResultOrNone(boolean overwrite, boolean killed)
      throws IOException {
    jsc().hadoopConfiguration().set("fs.faulty.impl", FaultyFileSystem.class.getName());
    int step = 0;
    for (boolean struck = true; struck; step++) {
      Path out = dir.resolve("step" + step).resolve("run");
      String location = "faulty://" + out;
      if (overwrite) {
        write(location, "old");
      }
      FaultyFileSystem.failAfter(step, killed);
      Throwable failure = catchThrowable(() -> write(location, "new"));
      struck = FaultyFileSystem.heal();

      if (killed && overwrite && !Files.exists(out)) {
        assertThatThrownBy(() -> StoredRun.open(spark(), location))
            .hasMessageContaining("The earlier run is whole: rename");
        ResultFolder.check(spark(), Output.to(location).withOverwrite(true), List.of());
      }
      if (failure == null) {
        assertThat(versionsIn(out)).containsExactly("new");
      } else if (overwrite || Files.exists(out)) {
        assertThat(versionsIn(out)).as("step %s", step).singleElement().isIn("old", "new");
      }

      write(location, "next");
      assertThat(versionsIn(out)).containsExactly("next");
      assertThat(namesIn(out.getParent())).as("step %s", step).containsExactly("run");
    }
    assertThat(step).isGreaterThan(overwrite ? 14 : 7);
  }

  /** The second fault strikes the job that comes after, also while it recovers. */
  @Test
  void whereARenameIsACopyTwoKilledDriversStillLoseNoResult() throws IOException {
    jsc().hadoopConfiguration().set("fs.faulty.impl", FaultyFileSystem.class.getName());
    FaultyFileSystem.renameByCopying(true);
    int first = 0;
    try {
      for (boolean struck = true; struck; first++) {
        for (int second = first % 8; second < 32; second += 8) {
          Path out = dir.resolve(first + "-" + second).resolve("run");
          String location = "faulty://" + out;
          write(location, "old");
          struck = isKilled(location, "newer", first);
          isKilled(location, "the newest", second);

          ResultFolder.check(spark(), Output.to(location).withOverwrite(true), List.of());
          assertThat(versionsIn(out)).as("steps %s and %s", first, second).hasSize(1);
          assertThat(out.resolve("_SUCCESS")).exists();
        }
      }
    } finally {
      FaultyFileSystem.renameByCopying(false);
    }
    assertThat(first).isGreaterThan(30);
  }

  private boolean isKilled(String location, String version, int step) {
    FaultyFileSystem.failAfter(step, true);
    Throwable failure = catchThrowable(() -> write(location, version));
    assertThat(failure)
        .satisfiesAnyOf(
            none -> assertThat(none).isNull(),
            fault -> assertThat(fault).isInstanceOf(UncheckedIOException.class));
    return FaultyFileSystem.heal();
  }

  @Test
  void theOnlyWholeCopyOutlivesADamagedResultAndAFailedWrite() throws IOException {
    jsc().hadoopConfiguration().set("fs.faulty.impl", FaultyFileSystem.class.getName());
    int step = 0;
    for (boolean struck = true; struck; step++) {
      Path out = dir.resolve("step" + step).resolve("run");
      Path aside = out.resolveSibling(".run.dualfleet-earlier");
      write(out.toString(), "damaged");
      Files.delete(out.resolve(FILES.get(0)));
      write(aside.toString(), "old");

      struck = isKilled("faulty://" + out, "new", step);

      boolean replaced =
          Files.exists(out.resolve(FILES.get(0))) && Files.exists(out.resolve("_SUCCESS"));
      assertThat(versionsIn(replaced ? out : aside))
          .as("step %s", step)
          .containsExactly(replaced ? "new" : "old");
    }
    assertThat(step).isGreaterThan(14);
  }

  @Test
  void aTableThatFailsLeavesTheEarlierResultAsItWas() throws IOException {
    Path out = dir.resolve("run");
    write(out.toString(), "old");
    JavaRDD<Row> failing =
        numbers(1)
            .dataset()
            .javaRDD()
            .map(
                row -> {
                  throw new IllegalStateException("no luck");
                });
    Map<String, Frame> tables = Map.of("good", numbers(3), "bad", new Frame(spark(), failing, IDS));

    assertThatThrownBy(
            () -> ResultFolder.write(spark(), overwriting(out), List.of(), tables, Map.of()))
        .hasStackTraceContaining("no luck");

    assertThat(versionsIn(out)).containsExactly("old");
    assertThat(namesIn(dir)).containsExactly("run");
  }

  @Test
  void aWriterWhoseDraftWasClearedAwayPublishesNothing() throws IOException {
    Path out = dir.resolve("run");
    try (Draft slow = new Draft(Folder.at(out.toString(), jsc().hadoopConfiguration()))) {
      Folder draft = slow.open();
      draft.write("schedule/a", "slow");
      write(out.toString(), "quick");
      draft.write("summary.json", "slow");

      assertThatThrownBy(slow::publish).hasMessageContaining("another job wrote");
    }
    assertThat(versionsIn(out)).containsExactly("quick");
  }

  @Test
  void anExistingFolderNeedsOverwrite() throws IOException {
    Path out = Files.createDirectory(dir.resolve("empty"));

    assertRefused(Output.to(out.toString()), "exists. Name a new folder, or add --overwrite");
    write(out.toString(), "new");
    assertThat(versionsIn(out)).containsExactly("new");
  }

  @Test
  void overwriteSparesWhatDualfleetDidNotWrite() throws IOException {
    Path lookalike = Files.createDirectory(dir.resolve("mine"));
    Files.writeString(lookalike.resolve("summary.json"), "{\"format_version\": 1}");
    assertRefused(overwriting(lookalike), "holds summary.json, which dualfleet did not write");
    assertRefused(overwriting(lookalike.resolve("summary.json")), "is a file");
    assertRefused(overwriting(lookalike.resolve("summary.json/a/b")), "is not a writable folder");
    assertRefused(overwriting(dir.getRoot()), "is the root of a file system");
    assertRefused(Output.to("table:runs"), "names a catalog table");
    assertRefused(Output.to("nosuch://bucket/run"), "that Spark has its file system");

    Path run = dir.resolve("run");
    write(run.toString(), "old");
    Files.writeString(run.resolve(".DS_Store"), "");
    ResultFolder.check(spark(), overwriting(run), List.of());
    Files.writeString(run.resolve("schedule/notes.txt"), "keep");
    assertRefused(overwriting(run), "holds schedule/notes.txt");
  }

  @Test
  void overwriteSparesInputsUnderAnyName() throws IOException {
    Path run = dir.resolve("run");
    write(run.toString(), "old");
    Path link = Files.createSymbolicLink(dir.resolve("link"), run);
    spark().read().text(run + "/schedule").createOrReplaceTempView("kept_in_run");

    for (String input :
        List.of(
            run + "/schedule",
            "file://" + run + "/schedule/a",
            dir + "/run/../run/schedule/",
            link + "/schedule",
            dir + "/r*/schedule",
            "table:kept_in_run")) {
      assertRefused(overwriting(run), "would replace the input " + input, input);
    }
    assertRefused(overwriting(link), "would replace the input", run + "/schedule");
    assertRefused(overwriting(dir.resolve("out")), "lies inside the input", dir.toString());
    ResultFolder.check(spark(), overwriting(run), List.of(run + "-2/fleet", "s3a://bucket/fleet"));
  }

  @Test
  void onlyARunMayReplaceTheRunItReads() {
    Path run = dir.resolve("run");
    List<String> inputs = List.of(run.toString());
    Map<String, Frame> first = Map.of("schedule", numbers(3));
    ResultFolder.write(spark(), overwriting(run), List.of(), first, Map.of());
    Dataset<Row> read = spark().read().parquet(run + "/schedule").selectExpr("id + 10 as id");
    Frame next = new Frame(spark(), read.javaRDD(), IDS);

    ResultFolder.write(spark(), overwriting(run), inputs, Map.of("schedule", next), Map.of());

    assertThat(spark().read().parquet(run + "/schedule").collectAsList())
        .extracting(row -> row.getLong(0))
        .containsExactlyInAnyOrder(10L, 11L, 12L);
    assertThatThrownBy(
            () -> ResultFolder.write(spark(), overwriting(run), inputs, Map.of(), Map.of("a", "")))
        .hasMessageContaining("would replace the input");
  }

  private Frame numbers(int count) {
    return new Frame(spark(), spark().range(count).toDF().javaRDD(), IDS);
  }

  private void write(String location, String version) {
    ResultFolder.write(
        spark(),
        Output.to(location).withOverwrite(true),
        List.of(),
        Map.of(),
        Map.of(FILES.get(0), version, FILES.get(1), version, FILES.get(2), version));
  }

  private void assertRefused(Output output, String message, String... inputs) {
    assertThatThrownBy(() -> ResultFolder.check(spark(), output, List.of(inputs)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private static Output overwriting(Path out) {
    return Output.to(out.toString()).withOverwrite(true);
  }

  /** Fails if a file is missing. */
  private static List<String> versionsIn(Path out) {
    return FILES.stream().map(file -> contentOf(out.resolve(file).toFile())).distinct().toList();
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).toList();
    }
  }
}
