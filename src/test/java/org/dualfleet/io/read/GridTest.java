package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.testing.DenseGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The grid's tree and limits. */
class GridTest extends ReadingTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final String ON_NODES = "vehicle_id,power_kw,energy_kwh,node\n";

  private ScheduleInput grid(String fleet, String grid) {
    return ScheduleInput.of(file("fleet.csv", fleet), file("prices.csv", PRICES))
        .withGrid(file("grid.csv", grid))
        .withSlotMinutes(60);
  }

  @Test
  void nodesAreNumberedDepthFirstByName() {
    String grid = "node,parent,max_kw\nz,a,1\nb,top,2\ntop,NA,\na,top,inf\n";
    Read read = read(grid(ON_NODES + "1,1,1,z\n2,1,1,\n3,1,1,z\n", grid));
    assertThat(read.grid().names()).containsExactly("top", "a", "z", "b");
    assertThat(read.grid().parents()).containsExactly(-1, 0, 1, 0);
    assertThat(read.staysPerNode()).containsExactly(1, 0, 2, 0);
    assertThat(IntStream.range(0, 4).mapToDouble(node -> read.grid().maxKw()[node * 4]))
        .containsExactly(NO_LIMIT, NO_LIMIT, 1.0, 2.0);
  }

  @Test
  void aSharedSlotGetsTheLeastRoom() {
    DenseGrid grid =
        read(grid(
                    FLEET,
                    """
                node,start,max_kw,min_kw,base_kw
                n,2025-01-14T18:30Z,50,-5,60
                n,2025-01-01T00:00Z,1,0,0
                n,2025-01-02T00:00Z,2,0,0
                n,2025-01-14T12:00Z,40,-40,10
                n,2025-01-14T17:30Z,45,-10,5
                """)
                .withStart("2025-01-14T16:00Z"))
            .grid();
    assertThat(grid.maxKw()).containsExactly(40, 40, 50, 50);
    assertThat(grid.baseKw()).containsExactly(10, 10, 60, 60);
    assertThat(IntStream.range(0, 4).mapToDouble(grid::fleetMinKw))
        .containsExactly(-50.0, -15.0, -15.0, -65.0);
    assertWarned("node 'n'", "base_kw is 60.0 at 2025-01-14T18:00Z", "and 1 more");
  }

  @Test
  void theRepeatedHourIsToldApartByOrder() {
    String rows =
        "node,start,max_kw\nn,2024-10-27 01:00,1\nn,2024-10-27 02:00,2\nn,2024-10-27 02:00,3";
    ScheduleInput input =
        ScheduleInput.of(file("f", FLEET), file("p", "start,price\n2024-01-01T00:00Z,50"))
            .withGrid(file("g", rows))
            .withTimezone(BERLIN)
            .withStart("2024-10-27 01:00")
            .withEnd("2024-10-27 03:00")
            .withSlotMinutes(60);
    assertThat(read(input).grid().maxKw()).containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a,b,,5,;b,c,,5,;c,b,,5,    | row 3, node 'b': parent is 'c'; the parents form a cycle through 'b', 'c'
          a,a,,5,                    | cycle through 'a'
          a,x,,5,                    | row 2, node 'a': parent is 'x'; there is no such node
          a,,,5,;b,,,5,;c,a,,5,;c,b,,5, | row 5, node 'c': parent is 'b'; another row says 'a'
          a,,,5,6                    | row 2, node 'a': min_kw is '6'; it is above max_kw, 5
          a,,,5,;Total,,,5,          | 'Total' looks like a row of sums
          a,,,lots,                  | max_kw is 'lots'
          ,,,5,                      | node is empty
          a,,,5,;a,,,6,              | row 3, node 'a': another row with no start has other limits
          a,,2025-01-14T17:00Z,5,    | node 'a': no row holds at the horizon's start
          ;                          | grid.csv has no rows
          """)
  void aBadGridIsNamed(String rows, String message) {
    assertRefused(
        grid(FLEET, "node,parent,start,max_kw,min_kw\n" + rows.replace(';', '\n')), message);
  }

  @Test
  void aVehicleNeedsAKnownNode() {
    String roots = "node,max_kw\nCafé,5\nb,5\n";
    String decomposed = Normalizer.normalize("Café", Normalizer.Form.NFD);
    assertThat(read(grid(ON_NODES + "1,1,1," + decomposed + "\n2,1,1,b", roots)).staysPerNode())
        .containsExactly(1, 1);
    assertRefused(grid(ON_NODES + "1,1,1,c", roots), "vehicle '1': node is 'c'", "no such node");
    assertRefused(grid(FLEET, roots), "several roots");
  }

  @Test
  void oneLimitMakesOneNodeAndIgnoresTheFleets() {
    DenseGrid grid = read(fleet(ON_NODES + "1,1,1,somewhere").withMinKw(-3)).grid();
    assertThat(grid.names()).containsExactly("grid");
    assertThat(grid.maxKw()).containsOnly(100);
    assertThat(grid.minKw()).containsOnly(-3);
    assertRefused(fleet(FLEET).withMinKw(101), "above --max-kw");
    assertRefused(grid(FLEET, "x").withMaxKw(1), "either --grid");
    assertRefused(grid(FLEET, "x").withMinKw(1), "--min-kw goes with --max-kw");
  }

  @Test
  void loadsUnderOtherNamesAndFeesPerKwhGetAWarning() {
    read(grid(FLEET, "node,max_kw,base_load_kw,Solar (kW),owner,fee_per_mwh\nyard,12,8,3,me,0.12"));

    assertWarned("'base_load_kw' is ignored", "base_kw");
    assertWarned("'Solar (kW)' is ignored", "negative for solar");
    assertWarned("0.12", "per kWh");
    assertThat(warnings).hasSize(3);
  }

  @Test
  void aTreeMayBeDeepButNotEndless() {
    String chain =
        IntStream.range(1, 20_000)
            .mapToObj(i -> "n" + i + ",n" + (i - 1) + ",9\n")
            .collect(Collectors.joining("", "node,parent,max_kw\nn0,,9\n", ""));
    ScheduleInput input = grid(FLEET, chain);
    assertThat(read(input).grid().parents()).isEqualTo(IntStream.range(-1, 19_999).toArray());
    assertRefused(grid(FLEET, chain + "last,n19999,9"), "row 20002, node 'last'", "at most 20000");
  }
}
