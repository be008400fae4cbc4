package org.dualfleet.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.dualfleet.testing.StoredRuns.HORIZON;

import java.nio.file.Path;
import java.util.List;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output.Format;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.testing.SparkTest;
import org.dualfleet.testing.StayBuilder;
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
    Horizon next = new Horizon(HORIZON.start().plusSeconds(45 * 60), 20, 3);
    double[] none = new double[6];
    Grid grid = new Grid(new String[] {"new", "west"}, new int[] {-1, 0}, 3, none, none, none);
    List<Stay> stays =
        List.of(new StayBuilder("stays", HORIZON).build(), new StayBuilder("new", next).build());

    PreviousRun previous = PreviousRun.of(StoredRun.open(spark(), run), next, grid);

    assertThat(previous.resume(jsc().parallelize(stays).map(stay -> Itinerary.of(stay))).collect())
        .map(each -> each.stays().get(0))
        .extracting(Stay::id, Stay::initialKwh)
        .containsExactlyInAnyOrder(tuple("stays", 17.5), tuple("new", 10.0));
    assertThat(previous.shadowPrices().limits())
        .containsExactly(new double[] {0, 0, 0, 0.75 * 8 - 0.25 * 2, -2, -0.25 * 2}, within(1e-9));

    Horizon before = new Horizon(HORIZON.start().minusSeconds(60), 20, 3);
    assertThatThrownBy(() -> PreviousRun.of(StoredRun.open(spark(), run), before, grid))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot be continued from 2025-01-14T17:59:00Z");
  }
}
