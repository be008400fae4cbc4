package org.dualfleet.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows;
import org.dualfleet.ev.plan.RunRows.LoadRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One node for one hour, between -5 and 10 kW. */
class NodeReplayTest {
  @ParameterizedTest
  @CsvSource({
    "0, does not start a slot",
    "1, end is",
    "2, price is",
    "3, fleet_kw is",
    "4, base_kw is",
    "5, max_kw is",
    "6, min_kw is",
    "7, shadow_price_max is",
    "8, shadow_price_min is",
    "9, uncontrolled_kw is"
  })
  void everyCellIsChecked(int column, String breach) {
    for (double wrong : new double[] {-1, Double.NaN}) {
      double[] cells = cells(3, 7);
      cells[column] = wrong;

      assertThat(replay(cells, 3, 7, 0)).anyMatch(found -> found.contains(breach));
    }
  }

  @Test
  void limitsHoldInBothDirectionsAndMayBeMetExactly() {
    assertThat(breaches(3, 7)).isEmpty();
    assertThat(breaches(3, -8)).isEmpty();
    assertThat(breaches(12, 0)).isEmpty();
    assertThat(breaches(3, 7.001)).singleElement().asString().endsWith("max_kw leaves it 7");
    assertThat(breaches(3, -8.001)).singleElement().asString().endsWith("min_kw asks for -8");
    assertThat(breaches(12, 1)).singleElement().asString().endsWith("max_kw leaves it 0");
  }

  @Test
  void aSlotThatIsCutShortDoesNotHoldUpALowerLimit() {
    assertThat(replay(cells(-9, 7), -9, 7, 3)).isEmpty();
    assertThat(replay(cells(-9, 7), -9, 7, 7))
        .singleElement()
        .asString()
        .endsWith("curtail_kw is 0, but the vehicles below it give 4");
    assertThat(replay(cells(-9, 7), -9, 7, 9))
        .anyMatch(text -> text.endsWith("draws -2 kW throughout the slot, and min_kw asks for 0"));
  }

  @Test
  void pricesTheRoomThatBaseLoadLeaves() {
    Setting setting = setting(3);
    NodePrices node = NodePrices.of(setting.node(0), rows(cells(3, 7)), setting);
    assertThat(node.limits()).containsExactly(4 - 1);
    assertThat(node.costTerm()).isCloseTo((1 * -8 - 4 * 7) / 1000.0, within(1e-15));
  }

  private static List<String> breaches(double baseKw, double fleetKw) {
    return replay(cells(baseKw, fleetKw), baseKw, fleetKw, 0);
  }

  private static double[] cells(double baseKw, double fleetKw) {
    return new double[] {0, 3600, 50, fleetKw, baseKw, 10, -5, 4, 1, 0};
  }

  private static List<String> replay(
      double[] cells, double baseKw, double fleetKw, double unsteadyKw) {
    Tally below = new Tally(1);
    below.fleetKw[0] = fleetKw;
    below.unsteadyKw[0] = unsteadyKw;
    Setting setting = setting(baseKw);
    Findings findings = new Findings(1);
    new NodeReplay(setting.node(0), below, setting, findings).check(rows(cells));
    return findings.inNodes.first();
  }

  private static Setting setting(double baseKw) {
    return Settings.ofOneNode(
        new Horizon(Instant.EPOCH, 60, 1),
        new Tariff(new double[] {50}, new double[] {50}),
        new double[] {10},
        new double[] {-5},
        new double[] {baseKw});
  }

  private static List<LoadRow> rows(double[] cells) {
    double[][] columns =
        DoubleStream.concat(
                Arrays.stream(cells),
                DoubleStream.of(0, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN))
            .mapToObj(cell -> new double[] {cell})
            .toArray(double[][]::new);
    return new RunRows.LoadColumns("n", columns).rows();
  }
}
