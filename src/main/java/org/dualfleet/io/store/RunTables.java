package org.dualfleet.io.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.Round;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.Outcome;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Frame;
import org.jspecify.annotations.Nullable;

/** Makes a run's tables, with the columns of {@link RunSchemas}, from its plans and prices. */
public final class RunTables {
  /** About this many rows of the load table make one partition, and so one file. */
  private static final int LOAD_ROWS = 200_000;

  private RunTables() {}

  public static Frame schedule(SparkSession spark, JavaRDD<PlannedBlock> blocks) {
    return new Frame(
        spark,
        blocks.flatMap(
            block ->
                block
                    .outcomes()
                    .<Row>mapMulti(
                        (outcome, rows) -> {
                          for (Outcome.Run run : outcome.runs()) {
                            rows.accept(
                                RowFactory.create(
                                    outcome.member().id(),
                                    run.start(),
                                    run.end(),
                                    run.powerKw(),
                                    run.energyKwh()));
                          }
                        })
                    .iterator()),
        RunSchemas.SCHEDULE);
  }

  public static Frame vehicles(SparkSession spark, JavaRDD<PlannedBlock> blocks, Grid grid) {
    String[] nodes = grid.names();
    return new Frame(
        spark,
        blocks.flatMap(
            block -> block.outcomes().map(outcome -> vehicle(outcome, nodes)).iterator()),
        RunSchemas.VEHICLES);
  }

  private static Row vehicle(Outcome outcome, String[] nodes) {
    Member member = outcome.member();
    Stay.History history = member.history();
    return RowFactory.create(
        member.id(),
        nodes[member.vehicle().node()],
        outcome.cost(),
        member.vehicle().initialKwh(),
        outcome.finalKwh(),
        outcome.shortfallKwh(),
        outcome.shortfallReason(),
        member.connector() == 0 ? null : member.connector(),
        history == null ? 0 : history.starts(),
        history == null ? 0 : history.runMinutes(),
        member.arrival(),
        member.departure());
  }

  /**
   * The arrays are by {@link Grid#row}.
   *
   * @param shadowPrices μ − λ per MWh
   * @param scarcity the prices of the bound on the shortfall
   */
  public static Frame load(
      SparkSession spark,
      Horizon horizon,
      Tariff tariff,
      Grid grid,
      double[] fleetKw,
      double[] uncontrolledKw,
      double[] shadowPrices,
      double[] scarcity) {
    double[][] columns = {
      fleetKw, grid.baseKw(), grid.maxKw(), grid.minKw(), shadowPrices, uncontrolledKw, scarcity
    };
    List<Box<LoadSlice>> slices = new ArrayList<>();
    int step = LOAD_ROWS / grid.slots();
    for (int first = 0; first < grid.nodes(); first += step) {
      int end = Math.min(first + step, grid.nodes());
      int from = grid.row(first, 0);
      int to = grid.row(end, 0);
      slices.add(
          new Box<>(
              new LoadSlice(
                  Arrays.copyOfRange(grid.names(), first, end),
                  Arrays.stream(columns)
                      .map(column -> Arrays.copyOfRange(column, from, to))
                      .toArray(double[][]::new))));
    }
    JavaRDD<Row> rows =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(slices, slices.size())
            .flatMap(slice -> slice.content().rows(horizon, tariff));
    return new Frame(spark, rows, RunSchemas.LOAD);
  }

  private record LoadSlice(String[] nodes, double[][] columns) implements Serializable {
    Iterator<Row> rows(Horizon horizon, Tariff tariff) {
      return IntStream.range(0, nodes.length * horizon.slots())
          .mapToObj(row -> row(row, horizon, tariff))
          .iterator();
    }

    private Row row(int row, Horizon horizon, Tariff tariff) {
      int slot = row % horizon.slots();
      double shadowPrice = columns[4][row];
      return RowFactory.create(
          nodes[row / horizon.slots()],
          horizon.epochSecondOf(slot),
          horizon.epochSecondOf(slot + 1),
          tariff.buy()[slot],
          columns[0][row],
          columns[1][row],
          finite(columns[2][row]),
          finite(columns[3][row]),
          Math.max(shadowPrice, 0),
          Math.max(-shadowPrice, 0),
          columns[5][row],
          columns[6][row]);
    }
  }

  /** The history of any solve; {@code schema} has the columns of {@link Round}, in its order. */
  public static Frame rounds(SparkSession spark, List<Round> rounds, StructType schema) {
    return new Frame(
        spark,
        rounds.stream()
            .map(
                round ->
                    RowFactory.create(
                        round.round(),
                        round.phase(),
                        finite(round.dualValue()),
                        finite(round.lowerBound()),
                        finite(round.bestCost()),
                        finite(round.violation()),
                        round.seconds()))
            .toList(),
        schema);
  }

  /** A figure that is absent or not finite is stored as null. */
  public static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
