package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Source;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.plan.Component;
import org.dualfleet.ev.plan.ComponentPlan;
import org.dualfleet.io.read.FleetInputs;
import org.dualfleet.spark.Box;
import org.dualfleet.testing.RunTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Homes, whose rows are part of their vehicles, and the component that plans them by itself. */
class HomesTest extends RunTest {
  private static final int HOMES = 30;
  private static final SolverOptions OPTIONS = SolverOptions.defaults().withMaxRounds(12);

  /** Every kind of charger, behind fuses, meters and export limits that bind. */
  private ScheduleInput street(long seed) {
    Random random = new Random(seed);
    String[] homes = IntStream.range(0, HOMES).mapToObj(k -> "home" + k).toArray(String[]::new);
    List<String> grid = new ArrayList<>(List.of("street,," + at(0) + ",90,,0,"));
    for (String home : homes) {
      String limits = (8 + random.nextInt(8)) + "," + (random.nextBoolean() ? "" : "-4");
      for (int hour = 0; hour < 4; hour++) {
        grid.add(
            "%s,street,%s,%s,%d,120"
                .formatted(home, at(60 * hour), limits, random.nextInt(10) - 7));
      }
    }
    return night
        .input(mixedFleet(random, homes), random.doubles(14, 10, 200).toArray())
        .withGrid(night.table("grid", "node,parent,start,max_kw,min_kw,base_kw,fee_per_mwh", grid));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void verifyDerivesTheBoundOfAStreetAgain(long seed) {
    Run run = verified(street(seed));

    assertThat(run.summary().lowerBound()).isLessThanOrEqualTo(run.summary().cost());
    assertThat(run.column("sites", "import_kwh")).hasSize(HOMES);
  }

  @Test
  void aComponentPlansAndReplansAsTheJobDoes() {
    ScheduleInput input = street(3);
    ScheduleInput later = input.withStart(at(70));
    Run first = verified(input);
    Run second = verified(later.withPrevious(first.location()));

    ComponentPlan plan;
    try (FleetInputs inputs = FleetInputs.read(spark(), input, new Listener() {})) {
      plan = componentOf(inputs).plan(OPTIONS);
    }
    assertSame(plan, first);

    Optional<Instant> end = Optional.of(plan.horizon().end());
    try (FleetInputs inputs = FleetInputs.read(spark(), later, end, new Listener() {})) {
      List<Stay> ended =
          inputs.endedSince(plan.horizon().start()).values().collect().stream()
              .map(Box::content)
              .toList();
      assertSame(componentOf(inputs).plan(OPTIONS, plan, ended), second);
    }
  }

  @Test
  void refusesAGridThatIsTooDeep() {
    List<String> chain =
        IntStream.rangeClosed(0, 20_000)
            .mapToObj(k -> "n%d,%s,50".formatted(k, k == 0 ? "" : "n" + (k - 1)))
            .toList();
    ScheduleInput input =
        night
            .input(mixedFleet(new Random(1), "n0"), 10, 20)
            .withGrid(night.table("grid", "node,parent,max_kw", chain));

    assertThatThrownBy(() -> verified(input))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("n20000", "20000");
  }

  private static Component componentOf(FleetInputs inputs) {
    Grid grid = Grid.merge(inputs.horizon().slots(), inputs.grid().parts().collect(part -> part));
    List<Itinerary> stays =
        inputs.itineraries().map(Box::new).collect().stream().map(Box::content).toList();
    return new Component(inputs.horizon(), inputs.tariff(), grid, stays, 0);
  }

  private static void assertSame(ComponentPlan plan, Run run) {
    assertThat(plan.schedule().map(row -> row.id() + " " + row.powerKw() + " " + row.energyKwh()))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            run.schedule().stream()
                .map(
                    row ->
                        "%s %s %s"
                            .formatted(
                                row.getAs("vehicle_id"),
                                row.getAs("power_kw"),
                                row.getAs("energy_kwh")))
                .toList());
  }

  @Test
  void aGridThatExecutorsReadGivesTheSameTablesAsOneThatTheDriverReads() {
    ScheduleInput input = street(4);
    Dataset<Row> scattered =
        spark().read().option("header", true).csv(folder + "/grid.csv").repartition(5);

    Run local = verified(input);
    Run spread = verified(input.withGrid(Source.of(scattered)));

    assertThat(spread.schedule()).isEqualTo(local.schedule());
    assertThat(spread.column("load", "fleet_kw")).isEqualTo(local.column("load", "fleet_kw"));
    assertThat(spread.summary().lowerBound()).isEqualTo(local.summary().lowerBound());
  }
}
