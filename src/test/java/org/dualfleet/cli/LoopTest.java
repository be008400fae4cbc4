package org.dualfleet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.ocpp.Station;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the script of docs/replanning.md for two days at a workplace, and plays its requests into
 * {@link Station}s behind a meter, second by second. Times are minutes from 31 January, 00:00 in
 * Berlin.
 */
class LoopTest extends SparkTest {
  private static final long ORIGIN = Instant.parse("2025-01-30T23:00:00Z").getEpochSecond();
  private static final int FEBRUARY = 24 * 60;
  private static final double MAX_KW = 30;
  private static final double BASE_KW = 4;

  /** Among them are plans off the clock, in empty hours, and on both sides of midnight. */
  private static final int[] PLANS = {
    427, 480, 540, 600, 787, 990, 1050, 1320, 1410, 1470, 1800, 1920, 1980, 2160, 2400, 2640, 2880
  };

  /**
   * Nobody knows of a car before it comes, or that it will leave early before it has.
   *
   * @param stated the departure that its driver names
   */
  private record Car(String id, int post, int evse, int comes, int stated, int leaves, double kwh) {
    String row(int now) {
      return "%s,post%d,%d,%s,%s,11,4.2,3,%s\n"
          .formatted(id, post, evse, time(comes), time(leaves <= now ? leaves : stated), kwh);
    }
  }

  private static final List<Car> CARS =
      List.of(
          new Car("first", 1, 1, 420, 960, 960, 30),
          new Car("between plans", 1, 2, 452, 900, 900, 25),
          // Its plan would set the month's peak, and it leaves after two minutes of it.
          new Car("hurried", 2, 1, 531, 600, 542, 11),
          new Car("early leaver", 2, 2, 585, 1020, 770, 20),
          // It comes after the last plan's horizon has ended, and stays over the month's end.
          new Car("night", 1, 1, 1290, 1790, 1790, 40),
          new Car("second day", 1, 2, 1900, 2390, 2390, 22),
          new Car("hurried again", 2, 1, 1975, 2040, 1983, 11));

  @TempDir Path site;
  private final Map<String, Station> stations =
      Map.of("post1", new Station(24), "post2", new Station(24));
  private final Map<String, Double> deliveredKwh = new HashMap<>();

  /** What the meter has counted in each quarter of an hour. */
  private final double[] meterKwh = new double[2 * FEBRUARY / 15];

  private int faults = 1;

  @Test
  void noLimitIsPassedAndEachMonthCarriesTheMetersPeak() throws Exception {
    writeSite();
    meterKwh[PLANS[0] / 15] = BASE_KW * (PLANS[0] % 15) / 60;
    List<Long> stays = new ArrayList<>();
    for (int k = 0; k + 1 < PLANS.length; k++) {
      int now = PLANS[k];
      plan(now);
      JsonNode summary = new ObjectMapper().readTree(site.resolve("run/summary.json").toFile());
      stays.add(summary.get("vehicles").asLong());
      assertThat(summary.get("currency").asText()).isEqualTo("EUR");
      double carriedKw =
          spark().read().parquet(site + "/run/sites").first().getAs("earlier_peak_kw");
      assertThat(carriedKw)
          .as("the peak at %s", time(now))
          .isCloseTo(meterPeakKw(now), within(0.01));
      play(now, PLANS[k + 1]);
    }

    assertThat(faults).as("the script has tried again").isZero();
    assertThat(stays).filteredOn(count -> count == 0).hasSizeGreaterThan(3);
    assertThat(meterPeakKw(FEBRUARY + 30))
        .as("February has begun anew")
        .isLessThan(meterPeakKw(FEBRUARY - 1) - 1);
    assertThat(meterPeakKw(FEBRUARY - 1))
        .as("less than was planned for the hurried car")
        .isLessThan(BASE_KW + 11);
    assertThat(CARS)
        .filteredOn(car -> car.leaves == car.stated)
        .allSatisfy(car -> assertThat(deliveredKwh.get(car.id)).isCloseTo(car.kwh, within(0.01)));
  }

  private void writeSite() throws IOException {
    Files.writeString(
        site.resolve("prices.csv"),
        IntStream.range(0, 50)
            .mapToObj(hour -> time(60 * hour) + "," + (150 + 37 * hour % 50) + "\n")
            .collect(Collectors.joining("", "start,price_eur_per_mwh\n", "")));
    Files.writeString(
        site.resolve("grid.csv"),
        "node,max_kw,base_kw,peak_price\nsite,%s,%s,12\n".formatted(MAX_KW, BASE_KW));
    Files.writeString(
        site.resolve("connectors.csv"),
        "charge_point_id,evse_id\npost1,1\npost1,2\npost2,1\npost2,2\n");
    Files.writeString(site.resolve("plan.sh"), DocsTest.block("replanning", "bash"));
  }

  /** The script's dualfleet hands its arguments to this JVM, which spares Spark's start. */
  private void plan(int now) throws IOException, InterruptedException {
    Files.writeString(
        site.resolve("known.csv"),
        CARS.stream()
            .filter(car -> car.comes <= now)
            .map(car -> car.row(now))
            .collect(
                Collectors.joining(
                    "",
                    "vehicle_id,charge_point_id,evse_id,arrival,departure,power_kw,min_power_kw,phases,energy_kwh\n",
                    "")));
    String commands =
        """
        dualfleet() { (IFS=$'\\t'; echo "$*"); read -r code; return "$code"; }
        export-fleet() { cat known.csv; }
        send-requests() { cat > sent.jsonl; }
        sleep() { :; }
        source plan.sh
        """;
    Process script =
        new ProcessBuilder("bash", "-c", commands, "plan.sh", site.toString(), time(now))
            .directory(site.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader calls = script.inputReader(UTF_8);
        PrintWriter codes = new PrintWriter(script.outputWriter(UTF_8), true)) {
      for (String call = calls.readLine(); call != null; call = calls.readLine()) {
        if (faults > 0) {
          faults--;
          codes.println(1);
        } else {
          Outcome outcome = Outcome.of(spark(), (Object[]) call.split("\t", -1));
          assertThat(outcome.exitCode()).as("%s: %s", call, outcome.err()).isZero();
          assertThat(outcome.out().contains("saving"))
              .isEqualTo(now == PLANS[0] && call.startsWith("schedule"));
          codes.println(0);
        }
      }
      assertThat(script.waitFor()).isZero();
    } finally {
      script.destroy();
    }
    for (String text : Files.readAllLines(site.resolve("sent.jsonl"))) {
      JsonNode line = new ObjectMapper().readTree(text);
      stations.get(line.get("charge_point_id").asText()).receive(line.get("request"));
    }
  }

  /** Each car takes all that its charger allows, until it is full. */
  private void play(int from, int until) {
    for (int second = 60 * from; second < 60 * until; second++) {
      double totalKw = BASE_KW;
      for (Car car : CARS) {
        if (60 * car.comes <= second && second < 60 * car.leaves) {
          double allowedKw = stations.get("post" + car.post).limitKw(car.evse, ORIGIN + second, 3);
          double lacksKwh = car.kwh - deliveredKwh.getOrDefault(car.id, 0.0);
          double kw = Math.min(Math.min(allowedKw, 11), 3600 * lacksKwh);
          deliveredKwh.merge(car.id, kw / 3600, Double::sum);
          totalKw += kw;
          assertThat(allowedKw)
              .as("a profile holds %s at %s", car.id, time(second / 60))
              .isFinite();
        }
      }
      assertThat(totalKw).isLessThanOrEqualTo(MAX_KW + 1e-9);
      meterKwh[second / 900] += totalKw / 3600;
    }
  }

  /** Of the month that holds a time, so far. */
  private double meterPeakKw(int now) {
    return IntStream.rangeClosed(now < FEBRUARY ? 0 : FEBRUARY / 15, now / 15)
        .mapToDouble(quarter -> 4 * meterKwh[quarter])
        .max()
        .orElseThrow();
  }

  private static String time(int minutes) {
    return Instant.ofEpochSecond(ORIGIN + 60L * minutes).toString();
  }
}
