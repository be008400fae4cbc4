package org.dualfleet.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dualfleet.io.store.FaultyFileSystem;
import org.dualfleet.testing.SparkTest;
import org.dualfleet.testing.StoredRuns;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run that is not whole is the user's to mend, and a store that fails is worth another try. */
class DamagedRunTest extends SparkTest {
  @TempDir Path dir;

  @AfterEach
  void healStore() {
    FaultyFileSystem.failToRead("");
  }

  /** In CSV, where a file that is cut short may still be read. */
  @Test
  void eachFileGoneEmptyOrCutShortIsNamedByEveryReader() throws IOException {
    Path run = replan("csv");
    List<Path> files = filesIn(run);
    assertThat(files).hasSizeGreaterThan(15);

    for (Path file : files) {
      String name = run.relativize(file).toString();
      byte[] whole = Files.readAllBytes(file);
      Files.delete(file);
      assertAllEnd(run.toString(), 2, name);
      // At half, and at the end of a line, where the rest still reads well.
      int lastLine = new String(whole, ISO_8859_1).lastIndexOf('\n', whole.length - 2) + 1;
      for (int length : new int[] {0, whole.length / 2, lastLine}) {
        if (length < whole.length) {
          Files.write(file, Arrays.copyOf(whole, length));
          assertAllEnd(run.toString(), 2, name);
        }
      }
      Files.write(file, whole);
    }

    Path stray = Files.copy(part(run, "schedule"), run.resolve("schedule/part-9.csv"));
    assertAllEnd(run.toString(), 2, "schedule/part-9");
    Files.delete(stray);
    assertThat(filesIn(run)).isEqualTo(files);
    assertAllEnd(run.toString(), 0, "");
  }

  @Test
  void withoutSizesAFileThatCannotBeReadIsStillNamed() throws IOException {
    Path run = replan("parquet");
    StoredRuns.dropSizes(run);
    Path file = part(run, "schedule");

    for (int length : new int[] {100, 0}) {
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), length));
      assertAllEnd(run.toString(), 2, run.relativize(file).toString());
    }
  }

  @Test
  void aFaultOfTheStoreIsExitOne() throws IOException {
    jsc().hadoopConfiguration().set("fs.faulty.impl", FaultyFileSystem.class.getName());
    String run = "faulty://" + replan("parquet");

    for (String place : List.of("run/summary.json", "run/vehicles", "run/schedule/part")) {
      FaultyFileSystem.failToRead(place);
      assertAllEnd(run, 1, "503 Slow Down");
    }
    FaultyFileSystem.failToRead("inputs");
    Files.createDirectory(dir.resolve("inputs"));
    Files.writeString(dir.resolve("inputs/part.csv"), "charge_point_id,evse_id\npost,1\n");
    for (String input :
        List.of("--connectors=%s", "--connectors=%s/part.csv", "--config=%s/part.csv")) {
      String option = input.formatted("faulty://" + dir + "/inputs");
      Outcome outcome =
          Outcome.of(
              spark(), "ocpp", "--run=" + run, "--version=1.6", "--out=" + dir + "/ocpp", option);
      assertThat(outcome.exitCode()).as(outcome.err()).isEqualTo(1);
      assertThat(outcome.err()).contains("try again");
    }
  }

  private void assertAllEnd(String run, int exitCode, String message) {
    for (Outcome outcome :
        List.of(
            Outcome.of(
                spark(),
                "ocpp",
                "--run=" + run,
                "--version=1.6",
                "--out=" + dir + "/ocpp",
                "--overwrite"),
            withInputs("verify", "--run=" + run),
            withInputs(
                "schedule",
                "--previous=" + run,
                "--start=2025-01-14T17:00Z",
                "--out=" + run,
                "--overwrite"))) {
      assertThat(outcome.exitCode()).as("%s: %s", message, outcome.err()).isEqualTo(exitCode);
      assertThat(outcome.err()).contains(message);
    }
  }

  /** A re-plan at a site, of a fleet with trips, has every table that is read. */
  private Path replan(String format) throws IOException {
    Files.writeString(
        dir.resolve("fleet.csv"),
        """
        vehicle_id,arrival,departure,power_kw,capacity_kwh,initial_kwh,target_kwh,trip_kwh
        van,2025-01-14T16:00Z,2025-01-14T18:00Z,11,60,10,30,5
        """);
    Files.writeString(dir.resolve("prices.csv"), "start,price\n2025-01-14T16:00Z,90\n");
    Path run = dir.resolve("run");
    String out = "--out=" + run;
    assertThat(withInputs("schedule", out).exitCode()).isZero();
    String start = "--start=2025-01-14T16:30Z";
    assertThat(
            withInputs(
                    "schedule",
                    out,
                    "--overwrite",
                    "--previous=" + run,
                    start,
                    "--format=" + format)
                .exitCode())
        .isZero();
    return run;
  }

  private Outcome withInputs(String... words) {
    Stream<String> inputs =
        Stream.of(
            "--fleet=" + dir + "/fleet.csv",
            "--prices=" + dir + "/prices.csv",
            "--max-kw=20",
            "--peak-price=1");
    return Outcome.of(spark(), Stream.concat(Arrays.stream(words), inputs).toArray());
  }

  private static Path part(Path run, String table) throws IOException {
    return filesIn(run.resolve(table)).stream()
        .filter(file -> !file.endsWith("_SUCCESS"))
        .findFirst()
        .orElseThrow();
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
