package org.dualfleet.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.dualfleet.testing.StoredRuns.HORIZON;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output.Format;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.spark.Shards;
import org.dualfleet.testing.DenseGrid;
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
    Grid grid =
        new DenseGrid(new String[] {"new", "west"}, new int[] {-1, 0}, 3, none, none, none)
            .packed();
    List<Stay> stays =
        List.of(new StayBuilder("stays", HORIZON).build(), new StayBuilder("new", next).build());

    PreviousRun previous = PreviousRun.of(StoredRun.open(spark(), run), next);

    assertThat(previous.resume(jsc().parallelize(stays).map(stay -> Itinerary.of(stay))).collect())
        .map(each -> each.stays().get(0))
        .extracting(Stay::id, Stay::initialKwh)
        .containsExactlyInAnyOrder(tuple("stays", 17.5), tuple("new", 10.0));
    Grid resumed = previous.resume(new Shards.Local<>(spark(), grid)).collect(part -> part).get(0);
    assertThat(
            resumed
                .nodes()
                .flatMapToDouble(node -> IntStream.range(0, 3).mapToDouble(node.earlier()::limit))
                .toArray())
        .containsExactly(new double[] {0, 0, 0, 0.75 * 8 - 0.25 * 2, -2, -0.25 * 2}, within(1e-9));

    Horizon before = new Horizon(HORIZON.start().minusSeconds(60), 20, 3);
    assertThatThrownBy(() -> PreviousRun.of(StoredRun.open(spark(), run), before))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot be continued from 2025-01-14T17:59:00Z");
  }
}
