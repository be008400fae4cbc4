package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Source;
import org.dualfleet.api.Verification;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Two cars on a 10 kW feeder need a half hour each, and the first half hour is the cheap one. The
 * run is spelled out, so that these tests do not rest on the solver. Its optimum is 0.1 + 0.3,
 * which a shadow price of 40 on the cheap slot proves.
 */
class VerifierTest extends SparkTest {
  private static final Map<String, String> FILES =
      Map.of(
          "fleet.csv",
          """
          vehicle_id,power_kw,energy_kwh,node
          a,10,5,west
          =b,10,5,west
          """,
          "prices.csv",
          """
          start,price
          T0,20
          T1,60
          """,
          "grid.csv",
          """
          node,parent,max_kw
          root,,50
          west,root,10
          """,
          "run/schedule/part.csv",
          """
          vehicle_id,start,end,power_kw,energy_kwh
          a,T0,T1,10,5
          '=b,T1,T2,10,5
          """,
          "run/vehicles/part.csv",
          """
          vehicle_id,node,cost,initial_kwh,final_kwh,shortfall_kwh,shortfall_reason,connector_id,\
          earlier_starts,earlier_run_minutes,arrival,departure
          a,west,0.1,0,5,0,,,0,0,T0,T2
          '=b,west,0.3,0,5,0,,,0,0,T0,T2
          """,
          "run/load/part.csv",
          """
          node,start,end,price,fleet_kw,base_kw,max_kw,min_kw,shadow_price_max,shadow_price_min,\
          uncontrolled_kw
          root,T0,T1,20,10,0,50,,0,0,20
          root,T1,T2,60,10,0,50,,0,0,0
          west,T0,T1,20,10,0,10,,40,0,20
          west,T1,T2,60,10,0,10,,0,0,0
          """,
          "run/summary.json",
          """
          {"format_version": 1, "status": "ok", "start": "T0", "end": "T2", "slot_minutes": 30,
           "vehicles": 2, "rejected_rows": 0, "outside_horizon": 0, "cost": 0.4, "lower_bound": 0.4,
           "gap": 0, "shortfall_kwh": 0, "shortfall_penalty": 0, "short_vehicles": 0,
           "uncontrolled_cost": 0.2}
          """);

  @TempDir Path dir;

  @BeforeEach
  void writeFiles() throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      write(file.getKey(), file.getValue());
    }
  }

  @Test
  void aSoundRunPassesAndItsBoundIsDerived() {
    Verification found = verify(input());

    assertThat(found.breaches()).isEmpty();
    assertThat(found.passed()).isTrue();
    assertThat(found.vehicles()).isEqualTo(2);
    assertThat(found.cost()).isCloseTo(0.4, within(1e-12));
    assertThat(found.lowerBound()).isCloseTo(0.4, within(1e-12));
    assertThat(found.notes()).isEmpty();
  }

  /** In a replacement, & stands for what it replaces and ; for a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          schedule | T1,T2,10,5   | T1,T2,10,4    | schedule, '=b' at T1: energy_kwh is 4, but
          schedule | a,T0,T1,10,5 | ""            | vehicles, 'a': final_kwh is 5, but its rows
          schedule | a,T0,T1,10,5 | &;&           | schedule, 'a' at T0: repeats or overlaps
          schedule | a,T0,T1      | x,T0,T1       | schedule, 'x': the fleet has no such stay
          schedule | a,T0,T1      | a,T1,T2       | 'west' at T1: the fleet draws 20 kW, and max_kw
          vehicles | a,west,0.1   | a,west,0.2    | vehicles, 'a': cost is 0.2, but
          vehicles | a,west,.*    | ""            | vehicles, 'a': has no row
          vehicles | a,west,.*    | &;&           | vehicles, 'a': has 2 rows
          load     | T1,T2,60,10,0,50 | T1,T2,60,9,0,50 | load, 'root' at T1: fleet_kw is 9, but
          load     | west,T1,.*   | ""            | load, 'west' at T1: has no row
          load     | west,T1,.*   | &;&           | load, 'west' at T1: has 2 rows
          load     | ,40,         | ,30,          | lower_bound is 0.4, but the shadow prices in load prove only 0.35
          """)
  void oneRowChangedDroppedOrDoubledIsNamed(String table, String old, String with, String breach)
      throws IOException {
    String file = "run/" + table + "/part.csv";
    write(
        file,
        Pattern.compile(old)
            .matcher(FILES.get(file))
            .replaceFirst(with.replace("&", "$0").replace(";", "\n")));

    Verification found = verify(input());

    assertThat(found.passed()).isFalse();
    assertThat(found.breaches()).anyMatch(text -> text.contains(withTimes(breach)));
  }

  @Test
  void theSummaryIsHeldToTheReplay() throws IOException {
    String file = "run/summary.json";
    write(
        file, FILES.get(file).replace("\"cost\": 0.4", "\"cost\": 0.5").replace("ok", "shortfall"));

    assertThat(verify(input()).breaches())
        .isEqualTo(
            List.of(
                "summary.json: cost is 0.5, but the replay gives 0.4",
                "summary.json: gap is 0, but cost and lower_bound give 0.2",
                "summary.json: status is shortfall, but the replay gives ok"));
  }

  @Test
  void anotherHorizonIsAnError() {
    assertThatThrownBy(() -> verify(input().withSlotMinutes(15)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("in slots of 30 minutes, and the options say otherwise");
  }

  private ScheduleInput input() {
    return ScheduleInput.of(Source.at(dir + "/fleet.csv"), Source.at(dir + "/prices.csv"))
        .withGrid(Source.at(dir + "/grid.csv"));
  }

  private Verification verify(ScheduleInput input) {
    return Verifier.verify(spark(), input, dir + "/run", Listener.SILENT);
  }

  /** With Windows line ends, as an editor may leave them. */
  private void write(String file, String text) throws IOException {
    Files.createDirectories(dir.resolve(file).getParent());
    Files.writeString(dir.resolve(file), withTimes(text).replace("\n", "\r\n"));
  }

  private static String withTimes(String text) {
    return text.replace("T0", "@18:00")
        .replace("T1", "@18:30")
        .replace("T2", "@19:00")
        .replaceAll("@(.{5})", "2025-01-14T$1:00Z");
  }
}
