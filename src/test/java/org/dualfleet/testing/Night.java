package org.dualfleet.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Source;

/** Writes the small input tables of a test as CSV. */
public record Night(Path folder, int slotMinutes) {
  public static final Instant START = Instant.parse("2025-01-14T16:00:00Z");

  public Instant at(int slot) {
    return START.plusSeconds(60L * slotMinutes * slot);
  }

  /** A fleet, given as CSV lines, and a price for each slot. */
  public ScheduleInput input(List<String> fleet, double... prices) {
    List<String> rows =
        IntStream.range(0, prices.length).mapToObj(slot -> at(slot) + "," + prices[slot]).toList();
    return ScheduleInput.of(table("fleet", fleet), table("prices", "start,price", rows))
        .withSlotMinutes(slotMinutes);
  }

  public Source table(String name, String header, List<String> rows) {
    return table(name, Stream.concat(Stream.of(header), rows.stream()).toList());
  }

  public Source table(String name, List<String> lines) {
    try {
      return Source.at(Files.write(folder.resolve(name + ".csv"), lines).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
