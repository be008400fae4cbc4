package org.dualfleet.ocpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import eu.chargetime.ocpp.JSONCommunicator;
import eu.chargetime.ocpp.model.smartcharging.SetChargingProfileRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.Ocpp;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.api.Output;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.testing.Night;
import org.dualfleet.testing.RunTest;
import org.junit.jupiter.api.Test;

/** Plays the requests of a night and its re-plans into {@link Station}s. */
class ChargersTest extends RunTest {
  private static final String STAYS =
      "vehicle_id,arrival,departure,power_kw,min_power_kw,energy_kwh,charge_point_id,evse_id,connector_id,phases";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final double MAX_KW = 24;
  private static final int END = 180;
  private static final int[] STARTS = {0, 37, 45};
  private static final int EARLY_SECONDS = 420;

  private record Car(String id, int from, int until, String station, int evse, int phases) {
    String row() {
      return "%s,%s,%s,%s,%d,%s,%d,%d,%d"
          .formatted(
              id,
              at(from),
              at(until),
              phases == 1 ? "7.4,1.4" : "11,4.2",
              5 + id.length(),
              station,
              evse,
              evse,
              phases);
    }
  }

  /** Two cars follow each other at each of four connectors. */
  private static final List<Car> CARS =
      IntStream.range(0, 8)
          .mapToObj(
              k ->
                  new Car(
                      "car" + "+".repeat(k % 3) + k,
                      k < 4 ? 3 * k : 82 + k,
                      k < 4 ? 80 + k : END,
                      "post" + k % 2,
                      1 + k / 2 % 2,
                      k % 3 == 0 ? 1 : 3))
          .toList();

  @Test
  void noLimitIsPassedAndEachCarGetsItsPlanLessTheRounding() throws Exception {
    List<Run> runs = new ArrayList<>();
    for (int start : STARTS) {
      // The later cars become known with the re-plans.
      List<String> fleet =
          Stream.concat(Stream.of(STAYS), CARS.stream().limit(4 + 2L * runs.size()).map(Car::row))
              .toList();
      ScheduleInput input =
          night
              .input(fleet, new Random(start).doubles(12, 20, 90).toArray())
              .withMaxKw(MAX_KW)
              .withStart(at(start))
              .withEnd(at(END));
      runs.add(
          verified(
              runs.isEmpty() ? input : input.withPrevious(runs.get(runs.size() - 1).location())));
    }

    play(runs, OcppOptions.of("2.0.1").withProfileId(100).withStackLevel(2));
    play(
        runs,
        OcppOptions.of("1.6")
            .withRateUnit(OcppOptions.RateUnit.A)
            .withAmpStep(1)
            .withMaxPeriods(5)
            .withSplit(true)
            .withLeadMinutes(10));
  }

  private void play(List<Run> runs, OcppOptions options) throws Exception {
    long origin = Night.START.getEpochSecond();
    Map<Long, List<JsonNode>> mail = new HashMap<>();
    Map<String, Double> owedKwh = new HashMap<>();
    for (int k = 0; k < runs.size(); k++) {
      boolean last = k + 1 == runs.size();
      long sent = Math.max(origin + 60L * STARTS[k] - EARLY_SECONDS, origin);
      long replaced = last ? Long.MAX_VALUE : origin + 60L * STARTS[k + 1] - EARLY_SECONDS;
      for (JsonNode line : export(runs.get(k), options)) {
        long time =
            line.has("send_from") ? Math.max(Station.time(line.get("send_from")), sent) : sent;
        if (time < replaced) {
          mail.computeIfAbsent(time, unused -> new ArrayList<>()).add(line);
        }
        if (last && !line.has("send_from")) {
          line.get("stays")
              .forEach(
                  stay ->
                      owedKwh.merge(
                          stay.get("vehicle_id").asText(),
                          -stay.get("rounding_loss_kwh").doubleValue(),
                          Double::sum));
        }
      }
    }
    runs.get(runs.size() - 1)
        .schedule()
        .forEach(row -> owedKwh.merge(row.getString(0), row.getDouble(4), Double::sum));

    Map<String, Station> stations =
        Map.of(
            "post0", new Station(options.maxPeriods()), "post1", new Station(options.maxPeriods()));
    for (long second = origin; second < origin + 60 * END; second++) {
      mail.getOrDefault(second, List.of())
          .forEach(
              line ->
                  stations.get(line.get("charge_point_id").asText()).receive(line.get("request")));
      double totalKw = 0;
      for (Car car : CARS) {
        if (second >= origin + 60 * car.from && second < origin + 60 * car.until) {
          double kw = stations.get(car.station).limitKw(car.evse, second, car.phases);
          totalKw += kw;
          if (second >= origin + 60L * STARTS[STARTS.length - 1]) {
            owedKwh.merge(car.id, -kw / 3600, Double::sum);
          } else {
            assertThat(kw)
                .as("%s before the last re-plan", car.id)
                .isBetween(plannedKw(runs, car, second) - 0.7, plannedKw(runs, car, second) + 1e-9);
          }
        }
      }
      assertThat(totalKw).isLessThanOrEqualTo(MAX_KW + 1e-9);
    }
    assertThat(owedKwh)
        .hasSize(CARS.size())
        .allSatisfy((id, kwh) -> assertThat(kwh).isCloseTo(0, within(0.005)));
  }

  private static double plannedKw(List<Run> runs, Car car, long second) {
    Run ruling = runs.get(second < Night.START.getEpochSecond() + 60L * STARTS[1] ? 0 : 1);
    return ruling.schedule().stream()
        .filter(
            row ->
                row.getString(0).equals(car.id)
                    && row.getTimestamp(1).getTime() <= 1000 * second
                    && 1000 * second < row.getTimestamp(2).getTime())
        .mapToDouble(row -> row.getDouble(3))
        .sum();
  }

  /** Those of 1.6 also pass an outside implementation. */
  private List<JsonNode> export(Run run, OcppOptions options) throws Exception {
    Path out = folder.resolve("ocpp");
    Ocpp.export(spark(), run.location(), options, Output.to(out.toString()).withOverwrite(true));
    List<JsonNode> lines = new ArrayList<>();
    for (String text : spark().read().textFile(out + "/*.jsonl").collectAsList()) {
      JsonNode line = JSON.readTree(text);
      lines.add(line);
      if (options.version().equals("1.6")) {
        assertThat(
                new JSONCommunicator(null)
                    .unpackPayload(line.get("request").toString(), SetChargingProfileRequest.class)
                    .validate())
            .isTrue();
      }
    }
    return lines;
  }

  @Test
  void aChargeThatAnotherCarFeedsIsNotRoundedAway() {
    List<String> fleet =
        List.of(
            "vehicle_id,power_kw,discharge_kw,capacity_kwh,initial_kwh,target_kwh,phases,min_power_kw",
            "giver,11,2,50,40,30,3,0",
            "taker,11,0,50,10,11,3,0");
    Run run = verified(night.input(fleet, 1, 2).withMaxKw(0).withMinKw(0));

    assertThatThrownBy(() -> export(run, OcppOptions.of("2.1")))
        .hasMessageContainingAll("'taker'", "min_kw", "6 A", "1.38 on one phase, or 4.14 on three");
  }

  @Test
  void chargersThatNoProfileHoldsGetAWarning() {
    List<String> fleet =
        List.of(
            STAYS,
            "late,%s,%s,11,,2,post,1,1,".formatted(at(0), at(60)),
            "early,%s,%s,11,,2,post,2,2,".formatted(at(0), at(30)),
            "bad,%s,%s,11,,x,post,3,3,".formatted(at(0), at(30)));
    Run run =
        verified(night.input(fleet, 1, 2).withMaxKw(50).withEnd(at(30)).withSkipBadRows(true));
    Output out = Output.to(folder.resolve("ocpp").toString());

    assertThat(Ocpp.export(spark(), run.location(), OcppOptions.of("1.6"), out).warnings())
        .satisfiesExactly(
            skipped -> assertThat(skipped).contains("skipped bad rows", "rejected/"),
            late -> assertThat(late).contains("departure of connector 1 of 'post';", "--end"));
  }

  @Test
  void twoEvsesGetTheirOwnProfilesAndOneConnectorTakesOneCar() throws Exception {
    List<String> fleet =
        List.of(
            STAYS,
            "a,%s,%s,11,,2,post,1,1,".formatted(at(0), at(30)),
            "b,%s,%s,11,,2,post,2,1,".formatted(at(0), at(30)));
    Run run = verified(night.input(fleet, 1, 2).withMaxKw(50));

    assertThat(export(run, OcppOptions.of("2.0.1")))
        .map(line -> line.at("/request/evseId").intValue())
        .containsExactlyInAnyOrder(1, 2);
    assertThatThrownBy(() -> export(run, OcppOptions.of("1.6")))
        .hasMessageContaining("knows no EVSEs, and several have connector 1 of 'post'");

    List<String> oneEvse = fleet.stream().map(row -> row.replace("post,2", "post,1")).toList();
    Run clashing = verified(night.input(oneEvse, 1, 2).withMaxKw(50));
    assertThatThrownBy(() -> export(clashing, OcppOptions.of("1.6")))
        .hasMessageContaining("'a' and 'b' at connector 1 of 'post'");
  }
}
