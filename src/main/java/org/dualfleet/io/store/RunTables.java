package org.dualfleet.io.store;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.Round;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.plan.RunRows.LoadColumns;
import org.dualfleet.ev.plan.RunRows.PeakRow;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.SiteRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;
import org.dualfleet.ev.plan.Settlement;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Frame;
import org.dualfleet.spark.Iterators;
import org.dualfleet.spark.RowBuffer;
import org.jspecify.annotations.Nullable;

/** Makes a run's tables, with the columns of {@link RunSchemas}, from its plans and rounds. */
public final class RunTables {

  private RunTables() {}

  /** The driver sends the rows of so many shared nodes and slots with one task. */
  private static final int ROWS_A_TASK = 200_000;

  public static Frame schedule(SparkSession spark, JavaRDD<PlannedBlock> blocks) {
    return Frame.of(
        spark,
        blocks,
        RunSchemas.SCHEDULE,
        (block, row) ->
            Iterators.map(
                Iterators.flatMap(
                    block.outcomes().iterator(), stay -> ScheduleRow.of(stay).iterator()),
                run ->
                    row.begin()
                        .text(run.id())
                        .number(run.start())
                        .number(run.end())
                        .number(run.powerKw())
                        .number(run.energyKwh())
                        .end()));
  }

  public static Frame vehicles(SparkSession spark, JavaRDD<PlannedBlock> blocks) {
    return Frame.of(
        spark,
        blocks,
        RunSchemas.VEHICLES,
        (block, row) ->
            Iterators.map(block.outcomes().iterator(), stay -> cells(VehicleRow.of(stay), row)));
  }

  private static InternalRow cells(VehicleRow vehicle, RowBuffer row) {
    return row.begin()
        .text(vehicle.id())
        .text(vehicle.node())
        .number(vehicle.cost())
        .number(vehicle.initialKwh())
        .number(vehicle.finalKwh())
        .number(vehicle.shortfallKwh())
        .text(vehicle.shortfallReason())
        .id(vehicle.outlet().connector())
        .count(vehicle.earlierStarts())
        .count(vehicle.earlierRunMinutes())
        .number(vehicle.arrival())
        .number(vehicle.departure())
        .number(vehicle.tripKwh())
        .number(vehicle.earlierTripKwh())
        .text(vehicle.outlet().station())
        .id(vehicle.outlet().evse())
        .id(vehicle.outlet().phases())
        .number(vehicle.statedKwh())
        .number(vehicle.powerKw())
        .end();
  }

  /** The shared nodes' rows, and then those of each block. */
  public static Frame load(
      SparkSession spark,
      List<LoadColumns> shared,
      JavaRDD<PlannedBlock> blocks,
      Settlement settlement) {
    long rows = shared.stream().mapToLong(LoadColumns::size).sum();
    return Frame.of(
        spark,
        after(shared, rows, blocks.flatMap(block -> settlement.load(block).iterator())),
        RunSchemas.LOAD,
        (node, row) ->
            Iterators.map(
                IntStream.range(0, node.size()).iterator(),
                slot -> {
                  row.begin().text(node.node());
                  for (double[] column : node.columns()) {
                    row.number(column[slot]);
                  }
                  return row.end();
                }));
  }

  /** Likewise. */
  public static Frame sites(
      SparkSession spark, List<SiteRow> shared, JavaRDD<PlannedBlock> blocks) {
    return Frame.of(
        spark,
        after(
            shared,
            shared.size(),
            blocks.flatMap(block -> block.loads().own().nodes().flatMap(SiteRow::of).iterator())),
        RunSchemas.SITES,
        (site, row) -> {
          row.begin().text(site.node());
          Arrays.stream(site.figures()).forEach(row::number);
          return List.of(row.end()).iterator();
        });
  }

  /** Likewise. */
  public static Frame peaks(
      SparkSession spark, List<PeakRow> shared, JavaRDD<PlannedBlock> blocks) {
    return Frame.of(
        spark,
        after(
            shared,
            shared.size(),
            blocks.flatMap(block -> block.loads().own().nodes().flatMap(PeakRow::of).iterator())),
        RunSchemas.PEAKS,
        (peak, row) ->
            List.of(
                    row.begin()
                        .text(peak.node())
                        .number(peak.periodStart())
                        .number(peak.price())
                        .number(peak.statedKw())
                        .number(peak.earlierKw())
                        .number(peak.peakKw())
                        .number(peak.cost())
                        .end())
                .iterator());
  }

  private static <T> JavaRDD<T> after(List<T> shared, long rows, JavaRDD<T> ofBlocks) {
    return shared.isEmpty()
        ? ofBlocks
        : JavaSparkContext.fromSparkContext(ofBlocks.context())
            .parallelize(shared.stream().map(Box::new).toList(), (int) (rows / ROWS_A_TASK) + 1)
            .map(Box::content)
            .union(ofBlocks);
  }

  static @Nullable Integer given(int number) {
    return number == 0 ? null : number;
  }

  static @Nullable String given(String text) {
    return text.isEmpty() ? null : text;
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
