package org.dualfleet.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Output.Format;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.FleetInputs;
import org.dualfleet.testing.Night;
import org.dualfleet.testing.SparkTest;
import org.dualfleet.testing.StoredRuns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviousRunTest extends SparkTest {
  @Test
  void joinsStaysByIdAndPricesByNodeAndTime(@TempDir Path dir) {
    String run =
        new StoredRuns()
            .vehicle("stays", 10, null)
            .run("stays", 0, 4, 10)
            .vehicle("left", 10, null)
            .shadowPrices("west", 0, 99, 0)
            .shadowPrices("west", 1, 8, 0)
            .shadowPrices("west", 2, 0, 2)
            .shadowPrices("gone", 2, 5, 0)
            .write(spark(), dir.resolve("run"), Format.PARQUET);
    Night night = new Night(dir, 20);
    ScheduleInput input =
        night
            .input(
                List.of(
                    "vehicle_id,node,arrival,power_kw,capacity_kwh,initial_kwh,target_kwh",
                    "stays,new,2025-01-14T18:00Z,10,40,10,30",
                    "new,new,2025-01-14T18:45Z,10,40,10,30"),
                50)
            .withGrid(night.table("grid", List.of("node,parent,max_kw", "new,,9", "west,new,9")))
            .withEnd("2025-01-14T19:45Z");
    FleetInputs inputs =
        FleetInputs.read(spark(), input.withStart("2025-01-14T18:45Z"), Listener.SILENT);

    PreviousRun previous = new PreviousRun(StoredRun.open(spark(), run), inputs, Revision.CURRENT);

    assertThat(previous.itineraries().collect())
        .map(each -> each.stays().get(0))
        .extracting(Stay::id, Stay::initialKwh)
        .containsExactlyInAnyOrder(tuple("stays", 17.5), tuple("new", 10.0));
    Grid resumed = previous.resume(inputs.grid().parts()).collect(part -> part).get(0);
    assertThat(
            resumed
                .nodes()
                .flatMapToDouble(node -> IntStream.range(0, 3).mapToDouble(node.earlier()::limit))
                .toArray())
        .containsExactly(new double[] {0, 0, 0, 0.75 * 8 - 0.25 * 2, -2, -0.25 * 2}, within(1e-9));

    FleetInputs before =
        FleetInputs.read(spark(), input.withStart("2025-01-14T17:59Z"), Listener.SILENT);
    assertThatThrownBy(
            () -> new PreviousRun(StoredRun.open(spark(), run), before, Revision.CURRENT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot be continued from 2025-01-14T17:59:00Z");
  }
}
