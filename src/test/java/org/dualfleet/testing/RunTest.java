package org.dualfleet.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.ScheduleResult;
import org.dualfleet.Scheduler;
import org.dualfleet.Verifier;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Output;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.api.SolverOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Base of the tests that go from tables to a verified run, in slots of 15 minutes. */
public abstract class RunTest extends SparkTest {
  @TempDir protected Path folder;
  protected Night night;
  private int runs;

  @BeforeEach
  void openNight() {
    night = new Night(folder, 15);
  }

  /** A stored run. */
  protected record Run(ScheduleSummary summary, List<Row> schedule, String location) {
    /** In the order of the table's first column, and of time. */
    public List<Double> column(String table, String name) {
      Dataset<Row> rows = SparkSession.active().read().parquet(location + "/" + table);
      return rows.sort(rows.columns()[0], table.equals("vehicles") ? "arrival" : rows.columns()[1])
          .select(name)
          .as(Encoders.DOUBLE())
          .collectAsList();
    }
  }

  protected Run verified(ScheduleInput input) {
    String location = folder.resolve("run-" + runs++).toString();
    try (ScheduleResult result =
        Scheduler.schedule(spark(), input, SolverOptions.defaults().withMaxRounds(12))) {
      result.write(Output.to(location));
      assertThat(Verifier.verify(spark(), input, location, new Listener() {}).breaches()).isEmpty();
      return new Run(
          result.summary(),
          result.schedule().sort("vehicle_id", "start").collectAsList(),
          location);
    }
  }

  protected static String at(int minutes) {
    return Night.START.plusSeconds(60L * minutes).toString();
  }

  /** Thirty stays within 200 minutes, with every kind of charger and rule. */
  protected static List<String> mixedFleet(Random random, String... nodes) {
    List<String> fleet =
        new ArrayList<>(
            List.of(
                "vehicle_id,node,arrival,departure,power_kw,min_power_kw,discharge_kw,capacity_kwh,min_kwh,initial_kwh,target_kwh,charge_efficiency,min_run_minutes,max_starts,wear_per_mwh"));
    for (int i = 0; i < 30; i++) {
      fleet.add(
          "ev%d,%s,%s,%s,11,%s,%d,30,8,%d,%d,0.9,%s,%s,5"
              .formatted(
                  i,
                  nodes[i % nodes.length],
                  at(random.nextInt(50)),
                  at(60 + random.nextInt(140)),
                  List.of("", "", "0", "4.1", "11").get(random.nextInt(5)),
                  random.nextInt(2) * 7,
                  5 + random.nextInt(20),
                  15 + random.nextInt(16),
                  List.of("", "", "20", "45").get(random.nextInt(4)),
                  List.of("", "", "1", "2").get(random.nextInt(4))));
    }
    return fleet;
  }
}
