package org.dualfleet.ocpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.dualfleet.Ocpp;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.api.Output;
import org.dualfleet.api.Output.Format;
import org.dualfleet.testing.SparkTest;
import org.dualfleet.testing.StoredRuns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OcppTest extends SparkTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path dir;

  @Test
  void eachVersionHasItsOwnShape() throws IOException {
    String run = store(new StoredRuns().vehicle("a\"\n", 0, 2).run("a\"\n", 2, 4, 7.4));
    String profile =
        """
        "stackLevel": 0, "chargingProfilePurpose": "TxDefaultProfile",
        "chargingProfileKind": "Absolute",
        "validFrom": "2025-01-14T18:00:00Z", "validTo": "2025-01-14T22:00:00Z"
        """;
    String schedule =
        """
        "startSchedule": "2025-01-14T18:00:00Z", "duration": 14400, "chargingRateUnit": "W",
        "chargingSchedulePeriod": [{"startPeriod": 0, "limit": 0.0},
          {"startPeriod": 3600, "limit": 7400.0}, {"startPeriod": 7200, "limit": 0.0}]
        """;
    String first =
        """
        {"connectorId": 2,
         "csChargingProfiles": {"chargingProfileId": 2, %s, "chargingSchedule": {%s}}}""";
    String second =
        """
        {"evseId": 2, "chargingProfile": {"id": 2, %s, "chargingSchedule": [{"id": 2, %s}]}}""";

    assertThat(export(run, "1.6"))
        .isEqualTo(Map.of("a\"\n", JSON.readTree(first.formatted(profile, schedule))));
    assertThat(export(run, "2.0.1"))
        .isEqualTo(Map.of("a\"\n", JSON.readTree(second.formatted(profile, schedule))));
  }

  @Test
  void aVoltageBetweenPhasesGetsAWarning() {
    String run = store(new StoredRuns().vehicle("a", 0, 2).run("a", 2, 4, 11));
    Output out = Output.to(dir.resolve("ocpp").toString());

    assertThat(Ocpp.export(spark(), run, OcppOptions.of("1.6").withVoltage(400), out).warnings())
        .singleElement()
        .asString()
        .contains("to neutral");
  }

  @Test
  void requestsReplayToTheirSchedules() throws IOException {
    Random random = new Random(1);
    StoredRuns rows = new StoredRuns();
    Map<String, double[]> planned = new HashMap<>();
    for (int i = 0; i < 200; i++) {
      String id = "ev" + i;
      double[] kw =
          random.ints(8, i == 0 ? 0 : -1, i == 0 ? 1 : 2).mapToDouble(d -> 11.0 * d).toArray();
      planned.put(id, kw);
      rows.vehicle(id, 0, null);
      for (int from = 0, to = 1; to <= 8; to++) {
        if (to == 8 || kw[to] != kw[from]) {
          if (kw[from] != 0) {
            rows.run(id, from, to, kw[from]);
          }
          from = to;
        }
      }
    }

    Map<String, JsonNode> requests = export(store(rows), "2.1");

    assertThat(requests).containsOnlyKeys(planned.keySet());
    requests.forEach(
        (id, request) -> {
          assertThat(request.get("evseId").intValue()).isEqualTo(1);
          assertThat(replay(request)).as(id).containsExactly(planned.get(id));
        });
  }

  @Test
  void whatCannotBeSentIsRefusedAndNothingIsWritten() {
    String run =
        store(new StoredRuns().vehicle("v2g", 9, null).run("v2g", 1, 2, -5).run("v2g", 3, 4, 5));
    Output out = Output.to(dir.resolve("ocpp").toString());

    assertRefused(
        run,
        "2.0.1",
        9,
        out,
        "cannot ask a vehicle to discharge, and the run does so for vehicle 'v2g'");
    assertRefused(run, "2.1", 4, out, "--max-periods is 4, and the run needs up to 5 periods");
    assertRefused(run, "2.1", 1025, out, "at most 1024");
    assertRefused(run, "2.0", 9, out, "Give 1.6, 2.0.1 or 2.1");
    assertRefused(run, "2.1", 5, Output.to(run).withOverwrite(true), "would replace the input");
    assertThat(dir.toFile().list()).containsExactly("run");
  }

  @Test
  void limitsAreTenthsOfAWattAndNeverRoundUp() {
    Dialect first = Dialect.of(OcppOptions.of("1.6"));
    Dialect latest = Dialect.of(OcppOptions.of("2.1"));
    assertThat(latest.limit(3.45678, 0)).isEqualTo(3456.7);
    assertThat(latest.limit(-3.45678, 0)).isEqualTo(-3456.7);
    for (int watts = 1; watts <= 400_000; watts += 7) {
      assertThat(first.limit(watts / 1000.0, 0)).isEqualTo(watts);
    }
    for (double kw : new Random(2).doubles(5_000, 0, 350).toArray()) {
      double watts = first.limit(kw, 0);
      assertThat(watts).isBetween(1000 * kw - 0.5, 1000 * kw);
      assertThat(BigDecimal.valueOf(watts).scale()).isEqualTo(1);
      assertThat(watts / 0.1 % 1).isZero();
    }
  }

  @ParameterizedTest(name = "{0} kW on {1} phases in steps of {2} A")
  @CsvSource({
    "7.4,1,0.1,32.1",
    "7.4,0,0.1,10.7",
    "3.7,1,1,16",
    "3.7,3,0.1,0",
    "1.38,1,0.1,6",
    "4.1,3,0.1,0",
    "4.6,3,4,0"
  })
  void currentsNeverRoundUpAndAreNeverUnderSix(double kw, int phases, double step, double amperes) {
    OcppOptions options =
        OcppOptions.of("2.0.1").withRateUnit(OcppOptions.RateUnit.A).withAmpStep(step);

    assertThat(Dialect.of(options).limit(kw, phases)).isEqualTo(amperes);
  }

  @ParameterizedTest(name = "{0} in steps of {1} A")
  @CsvSource({"2.1,0.1,6", "2.1,4,8", "2.1,0.7,6.3", "1.6,0.7,7"})
  void theLeastPowerIsTheFirstThatIsSent(String version, double step, double amperes) {
    Dialect dialect =
        Dialect.of(OcppOptions.of(version).withRateUnit(OcppOptions.RateUnit.A).withAmpStep(step));

    assertThat(dialect.limit(dialect.leastKw(), 1)).isEqualTo(amperes);
    assertThat(dialect.limit(dialect.leastKw() - 0.001, 1)).isZero();
  }

  @Test
  void aLaterPartThatDischargesGetsAWarning() {
    String run = store(new StoredRuns().vehicle("a", 9, null).run("a", 1, 2, 5).run("a", 3, 4, -5));
    Output out = Output.to(dir.resolve("ocpp").toString()).withOverwrite(true);
    OcppOptions options = OcppOptions.of("2.1").withProfileId(100).withSplit(true);

    assertThat(Ocpp.export(spark(), run, options, out).warnings()).isEmpty();
    assertThat(Ocpp.export(spark(), run, options.withMaxPeriods(3), out).warnings())
        .singleElement()
        .asString()
        .contains("later parts discharge vehicle 'a'");
  }

  private static double[] replay(JsonNode request) {
    double[] kw = new double[8];
    Arrays.fill(kw, Double.NaN);
    for (JsonNode period :
        request.at("/chargingProfile/chargingSchedule/0/chargingSchedulePeriod")) {
      boolean commanded = period.path("operationMode").asText().equals("CentralSetpoint");
      double watts = period.get(commanded ? "setpoint" : "limit").doubleValue();
      assertThat(watts < 0).isEqualTo(commanded);
      Arrays.fill(kw, period.get("startPeriod").intValue() / 1800, 8, watts / 1000);
    }
    return kw;
  }

  private String store(StoredRuns rows) {
    return rows.write(spark(), dir.resolve("run"), Format.PARQUET);
  }

  /** Always into one folder, which shows that --overwrite knows it. */
  private Map<String, JsonNode> export(String run, String version) throws IOException {
    Path out = dir.resolve("ocpp");
    Output output = Output.to(out.toString()).withOverwrite(true);
    long count = Ocpp.export(spark(), run, version, Ocpp.MAX_PERIODS, output);
    Map<String, JsonNode> requests = new HashMap<>();
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(out, "part-*.jsonl")) {
      for (Path part : parts) {
        for (String line : Files.readAllLines(part)) {
          JsonNode json = JSON.readTree(line);
          assertThat(requests.put(json.get("vehicle_id").asText(), json.get("request"))).isNull();
        }
      }
    }
    assertThat(requests).hasSize((int) count);
    return requests;
  }

  private void assertRefused(String run, String version, int periods, Output out, String message) {
    assertThatThrownBy(() -> Ocpp.export(spark(), run, version, periods, out))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
