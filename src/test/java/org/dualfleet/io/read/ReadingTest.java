package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.assertj.core.api.AbstractThrowableAssert;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Source;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.testing.DenseGrid;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.io.TempDir;

/** Base of the tests that write small tables and read them. */
abstract class ReadingTest extends SparkTest {
  static final long T0 = Instant.parse("2025-01-14T16:00:00Z").getEpochSecond();
  static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  static final String FLEET = "vehicle_id,power_kw,energy_kwh\na,11,5\n";
  static final String PRICES =
      """
      start,price
      2025-01-14T16:00Z,10
      2025-01-14T17:00Z,20
      2025-01-14T18:00Z,30
      2025-01-14T19:00Z,40
      """;

  @TempDir Path folder;
  final List<String> warnings = new ArrayList<>();
  final Listener listener =
      new Listener() {
        @Override
        public void warning(String message) {
          warnings.add(message);
        }
      };

  /** All that was read, with the stays sorted by id. */
  record Read(
      Horizon horizon,
      Tariff tariff,
      DenseGrid grid,
      ZoneId zone,
      List<Stay> stays,
      long rejected,
      long outside) {
    long[] staysPerNode() {
      long[] counts = new long[grid.nodes()];
      stays.forEach(stay -> counts[stay.node()]++);
      return counts;
    }

    List<String> ids() {
      return stays.stream().map(Stay::id).toList();
    }
  }

  Source file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Source file(String name, byte[] bytes) {
    try {
      Path path = folder.resolve(name);
      Files.createDirectories(path.getParent());
      return Source.at(Files.write(path, bytes).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Source at(String name) {
    return Source.at(folder.resolve(name).toString());
  }

  ScheduleInput fleet(Source fleet) {
    return ScheduleInput.of(fleet, file("prices.csv", PRICES)).withMaxKw(100);
  }

  ScheduleInput fleet(String text) {
    return fleet(file("fleet.csv", text));
  }

  /** With hourly slots. */
  ScheduleInput prices(String text) {
    return tables(FLEET, text).withSlotMinutes(60);
  }

  ScheduleInput tables(String fleet, String prices) {
    return ScheduleInput.of(file("fleet.csv", fleet), file("prices.csv", prices)).withMaxKw(100);
  }

  Read read(ScheduleInput input) {
    warnings.clear();
    try (FleetInputs in = FleetInputs.read(spark(), input, listener)) {
      return new Read(
          in.horizon(),
          in.tariff(),
          DenseGrid.of(Grid.merge(in.horizon().slots(), in.grid().parts().collect(part -> part))),
          in.zone(),
          in.itineraries().collect().stream()
              .flatMap(each -> each.stays().stream())
              .sorted(Comparator.comparing(Stay::id))
              .toList(),
          in.rejectedRows(),
          in.outsideHorizon());
    }
  }

  AbstractThrowableAssert<?, ?> assertRefused(ScheduleInput input, String... parts) {
    return assertThatThrownBy(() -> read(input))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(parts);
  }

  void assertWarned(String... parts) {
    assertThat(warnings).anySatisfy(warning -> assertThat(warning).contains(parts));
  }

  /** Runs with files cut into pieces of this size. */
  <T> T inPieces(int bytes, Supplier<T> action) {
    spark().conf().set("spark.sql.files.maxPartitionBytes", bytes);
    try {
      return action.get();
    } finally {
      spark().conf().unset("spark.sql.files.maxPartitionBytes");
    }
  }
}
