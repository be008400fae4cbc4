package org.dualfleet.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dualfleet.testing.StoredRuns.HORIZON;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output.Format;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.testing.SparkTest;
import org.dualfleet.testing.StoredRuns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StoredRunTest extends SparkTest {
  private static final List<String> IDS =
      List.of(
          "007",
          "-5",
          "+4917",
          "=1+1",
          "'=1+1",
          "''@x",
          " =1",
          "-5\n",
          "-2+3",
          "\tx",
          "'plain",
          "a,b",
          "\"q\"",
          "say \"hi\", ok",
          "back\\slash\\",
          "two\nlines",
          "cr\rx",
          "crlf\r\nx",
          " padded ",
          "#1",
          "null",
          "NA",
          "Zoë 車",
          "\"\"");

  @TempDir Path dir;

  @ParameterizedTest
  @EnumSource
  void anyIdReadsBackFromAnyFolderName(Format format) {
    StoredRuns rows = new StoredRuns();
    IDS.forEach(id -> rows.vehicle(id, 0.1 + 0.2, null).run(id, 1, 3, -7.4));
    String location = rows.write(spark(), dir.resolve("run [1] 18:00 100%"), format);

    StoredRun run = StoredRun.open(spark(), location);
    Map<String, Plan> plans = run.plans().collectAsMap();

    assertThat(run.horizon()).isEqualTo(HORIZON);
    assertThat(plans.keySet()).containsExactlyInAnyOrderElementsOf(IDS);
    long start = HORIZON.startOf(1).getEpochSecond();
    for (String id : IDS) {
      assertThat(plans.get(id).vehicle().initialKwh()).isEqualTo(0.1 + 0.2);
      assertThat(plans.get(id).runs())
          .containsExactly(new ScheduleRow(id, start, start + 3600, -7.4, -7.4));
    }
    assertThat(run.nodes(name -> 0, 1).collect(part -> part.index().loadRows().size()))
        .containsExactly(0);
  }

  @Test
  void csvHasNoFormulasAndLeavesOrdinaryValuesAlone() throws IOException {
    new StoredRuns()
        .run("=1+1", 0, 1, -4)
        .run("@cmd", 0, 1, 4)
        .run("-5", 0, 1, 4)
        .run("ev-1", 0, 1, 4)
        .write(spark(), dir.resolve("run"), Format.CSV);

    String times = ",2025-01-14T18:00:00Z,2025-01-14T18:30:00Z,";
    assertThat(Files.readAllLines(onlyFile("schedule")))
        .containsExactly(
            "vehicle_id,start,end,power_kw,energy_kwh",
            "'=1+1" + times + "-4.0,-2.0",
            "'@cmd" + times + "4.0,2.0",
            "-5" + times + "4.0,2.0",
            "ev-1" + times + "4.0,2.0");
    assertThat(Files.readAllLines(onlyFile("load"))).singleElement().asString().startsWith("node,");
  }

  @Test
  void parquetHasMicrosecondInstantsEvenWhenEmpty() throws IOException {
    new StoredRuns().write(spark(), dir.resolve("run"), Format.PARQUET);

    try (ParquetFileReader file = ParquetFileReader.open(new LocalInputFile(onlyFile("load")))) {
      assertThat(file.getFileMetaData().getSchema().toString())
          .contains("int64 start (TIMESTAMP(MICROS,true))");
    }
  }

  @Test
  void whatIsNoRunIsRefusedWithTheCause() throws IOException {
    assertRefused(dir.resolve("absent"), "there is no such folder");
    assertRefused(dir, "it has no summary.json");
    Path run = dir.resolve("run");
    new StoredRuns().vehicle("a", 0, null).write(spark(), run, Format.PARQUET);

    StoredRuns.dropSizes(run);
    Files.writeString(onlyFile("vehicles"), "not Parquet");
    StoredRun damaged = StoredRun.open(spark(), run.toString());
    assertThatThrownBy(() -> damaged.reading(() -> damaged.plans().count()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(onlyFile("vehicles") + " cannot be read");

    Files.writeString(run.resolve("summary.json"), "{\"format_version\": 2}");
    assertRefused(run, "has format_version 2, and this release reads 1");
    Files.writeString(
        run.resolve("summary.json"), "{\"format_version\": 1, \"format_revision\": 99}");
    assertRefused(run, "has format_revision 99, and this release reads up to");
    Files.writeString(run.resolve("summary.json"), "{\"format_version\": 1}");
    assertRefused(run, "do not make a horizon");
    Files.writeString(run.resolve("summary.json"), "{\"format");
    assertRefused(run, "is not JSON");
  }

  private void assertRefused(Path run, String message) {
    assertThatThrownBy(() -> StoredRun.open(spark(), run.toString()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private Path onlyFile(String table) throws IOException {
    try (Stream<Path> files = Files.list(dir.resolve("run").resolve(table))) {
      List<Path> parts = files.filter(file -> !file.endsWith("_SUCCESS")).toList();
      assertThat(parts).hasSize(1);
      return parts.get(0);
    }
  }
}
