package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Output;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Verification;
import org.dualfleet.testing.Night;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A night that is planned again every 20 minutes while cars arrive, and then replayed as one. */
class ReplanningTest extends SparkTest {
  private static final int SLOTS = 30;
  private static final int LAST_ARRIVAL = 8;
  private static final int FEEDERS = 3;
  private static final double FEEDER_KW = 60;
  private static final double ROOT_KW = 150;
  private static final double CAPACITY_KWH = 40;
  private static final double WEAR_PER_MWH = 10;

  /** The plan has 1 (charge), -1 (discharge) or 0 for each slot, as last decided. */
  private record Car(
      int id,
      int arrival,
      int departure,
      double kw,
      double initialKwh,
      double targetKwh,
      int[] plan) {}

  private final Random random = new Random(1);
  private final double[] prices =
      IntStream.range(0, SLOTS)
          .mapToDouble(slot -> Math.rint(90 + 50 * Math.cos(slot / 5.5) + random.nextInt(12)))
          .toArray();
  private final List<Car> cars = IntStream.range(0, 60).mapToObj(this::car).toList();

  @TempDir Path folder;

  @Test
  void theStitchedNightKeepsEveryLimitAndServesEveryCar() {
    String run = folder.resolve("run").toString();
    for (int now = 0; now <= LAST_ARRIVAL; now++) {
      ScheduleInput input = now == 0 ? knownAt(0) : knownAt(now).withPrevious(run);
      try (ScheduleResult result = schedule(input.withStart(night().at(now)))) {
        follow(result.schedule().collectAsList(), now);
        // All but the last take the place of the run before them.
        result.write(Output.to(now < LAST_ARRIVAL ? run : run + "-last").withOverwrite(true));
      }
    }

    assertLimitsHold();
    double cost = cars.stream().mapToDouble(this::replay).sum();
    ScheduleSummary foresight;
    try (ScheduleResult result = schedule(knownAt(LAST_ARRIVAL))) {
      foresight = result.summary();
    }

    assertThat(cost).isBetween(foresight.lowerBound(), 1.05 * foresight.cost());

    ScheduleInput last = knownAt(LAST_ARRIVAL);
    Verification joined =
        Verifier.verify(spark(), last.withPrevious(run), run + "-last", Listener.SILENT);
    assertThat(joined.breaches()).isEmpty();
    assertThat(joined.notes()).isEmpty();
    Verification alone = Verifier.verify(spark(), last, run + "-last", Listener.SILENT);
    assertThat(alone.breaches()).isEmpty();
    assertThat(alone.lowerBound()).isCloseTo(joined.lowerBound(), within(1e-9));
    assertThat(alone.notes()).singleElement().asString().contains("as --previous");
  }

  private Car car(int id) {
    double initialKwh = 12 + random.nextInt(10);
    return new Car(
        id,
        id % (LAST_ARRIVAL + 1),
        SLOTS - random.nextInt(6),
        random.nextBoolean() ? 7.4 : 11,
        initialKwh,
        initialKwh + 6 + random.nextInt(13),
        new int[SLOTS]);
  }

  private ScheduleInput knownAt(int now) {
    Night night = night();
    String header =
        "vehicle_id,node,arrival,departure,power_kw,discharge_kw,initial_kwh,target_kwh";
    Stream<String> rows =
        cars.stream()
            .filter(car -> car.arrival() <= now)
            .map(
                car ->
                    "%s,f%s,%s,%s,%s,%s,%s,%s"
                        .formatted(
                            car.id(),
                            car.id() / 20,
                            night.at(car.arrival()),
                            night.at(car.departure()),
                            car.kw(),
                            car.id() % 4 == 0 ? car.kw() : 0,
                            car.initialKwh(),
                            car.targetKwh()));
    Stream<String> feeders =
        IntStream.range(0, FEEDERS)
            .mapToObj(f -> "f" + f + ",root," + FEEDER_KW + ",-" + FEEDER_KW);
    List<String> nodes = Stream.concat(Stream.of("root,," + ROOT_KW + ","), feeders).toList();
    return night
        .input(Stream.concat(Stream.of(header), rows).toList(), prices)
        .withGrid(night.table("grid", "node,parent,max_kw,min_kw", nodes))
        .withEnd(night.at(SLOTS))
        .withDefault("capacity_kwh", "" + CAPACITY_KWH)
        .withDefault("min_kwh", "8")
        .withDefault("wear_per_mwh", "" + WEAR_PER_MWH)
        .withDefault("min_run_minutes", "40")
        .withDefault("max_starts", "3");
  }

  private ScheduleResult schedule(ScheduleInput input) {
    return Scheduler.schedule(spark(), input, SolverOptions.defaults().withGap(0.02));
  }

  /** The past stays as it was; the rest of the night is the new plan's. */
  private void follow(List<Row> schedule, int now) {
    cars.forEach(car -> Arrays.fill(car.plan(), now, SLOTS, 0));
    for (Row row : schedule) {
      Arrays.fill(
          cars.get(Integer.parseInt(row.getString(0))).plan(),
          slotAt(row.getTimestamp(1)),
          slotAt(row.getTimestamp(2)),
          (int) Math.signum(row.getDouble(3)));
    }
  }

  private void assertLimitsHold() {
    for (int slot = 0; slot < SLOTS; slot++) {
      double[] kw = new double[FEEDERS];
      for (Car car : cars) {
        kw[car.id() / 20] += car.plan()[slot] * car.kw();
      }
      assertThat(Arrays.stream(kw).map(Math::abs)).allMatch(load -> load <= FEEDER_KW + 1e-9);
      assertThat(Arrays.stream(kw).sum()).isLessThanOrEqualTo(ROOT_KW + 1e-9);
    }
  }

  /** Checks the car's whole night, and returns its cost. */
  private double replay(Car car) {
    int[] plan = car.plan();
    double levelKwh = car.initialKwh();
    double cost = 0;
    int starts = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      if (plan[slot] == 0) {
        continue;
      }
      assertThat(slot).isBetween(car.arrival(), car.departure() - 1);
      double kwh = Math.min(plan[slot] * car.kw() / 3, CAPACITY_KWH - levelKwh);
      levelKwh += kwh;
      cost += kwh * (prices[slot] - (kwh < 0 ? WEAR_PER_MWH : 0)) / 1000;
      assertThat(levelKwh).isGreaterThanOrEqualTo(8 - 1e-9);
      if (slot == 0 || plan[slot - 1] != plan[slot]) {
        starts++;
        boolean goesOn = slot + 1 < SLOTS && plan[slot + 1] == plan[slot];
        boolean full = levelKwh + car.kw() / 3 > CAPACITY_KWH;
        assertThat(goesOn || full)
            .as("car %s runs 40 minutes from slot %s", car.id(), slot)
            .isTrue();
      }
    }
    assertThat(starts).as("starts of car %s", car.id()).isLessThanOrEqualTo(3);
    assertThat(levelKwh).as("level of car %s", car.id()).isGreaterThan(car.targetKwh() - 1e-9);
    return cost;
  }

  private Night night() {
    return new Night(folder, 20);
  }

  private static int slotAt(Timestamp time) {
    return (int) Duration.between(Night.START, time.toInstant()).toMinutes() / 20;
  }
}
