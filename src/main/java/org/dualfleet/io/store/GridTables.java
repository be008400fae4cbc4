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
import org.dualfleet.ev.block.GridLoad;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.ShadowPrices;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Frame;
import org.jspecify.annotations.Nullable;

/** Makes the tables of a run's nodes, with the columns of {@link RunSchemas}. */
public record GridTables(
    SparkSession spark, Horizon horizon, Grid grid, GridLoad scheduled, GridLoad uncontrolled) {
  /** About this many rows of the load table make one partition, and so one file. */
  private static final int LOAD_ROWS = 200_000;

  /**
   * The {@code load} table.
   *
   * @param scarcity the prices of the bound on the shortfall, by {@link Grid#row}
   */
  public Frame load(Tariff tariff, ShadowPrices prices, double[] scarcity) {
    int[] siteOf = grid.siteOfNodes();
    double[] price = new double[scarcity.length];
    double[] meterKw = new double[scarcity.length];
    Arrays.fill(meterKw, Double.NaN);
    for (int node = 0; node < siteOf.length; node++) {
      Tariff own = siteOf[node] == Grid.NO_SITE ? tariff : grid.sites().get(siteOf[node]).tariff();
      System.arraycopy(own.buy(), 0, price, grid.row(node, 0), grid.slots());
    }
    grid.sites()
        .forEach(
            site ->
                System.arraycopy(
                    scheduled.meterKw(site), 0, meterKw, grid.row(site.node(), 0), grid.slots()));
    double[][] columns = {
      price,
      scheduled.fleetKw(),
      grid.baseKw(),
      grid.maxKw(),
      grid.minKw(),
      prices.max(),
      prices.min(),
      uncontrolled.fleetKw(),
      scarcity,
      scheduled.curtailKw(),
      meterKw,
      prices.meters()
    };
    List<Box<Slice>> slices = new ArrayList<>();
    int step = LOAD_ROWS / grid.slots();
    for (int first = 0; first < grid.nodes(); first += step) {
      int end = Math.min(first + step, grid.nodes());
      int from = grid.row(first, 0);
      int to = grid.row(end, 0);
      slices.add(
          new Box<>(
              new Slice(
                  horizon,
                  Arrays.copyOfRange(grid.names(), first, end),
                  Arrays.stream(columns)
                      .map(column -> Arrays.copyOfRange(column, from, to))
                      .toArray(double[][]::new))));
    }
    JavaRDD<Row> rows =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(slices, slices.size())
            .flatMap(slice -> slice.content().rows());
    return new Frame(spark, rows, RunSchemas.LOAD);
  }

  private record Slice(Horizon horizon, String[] nodes, double[][] columns)
      implements Serializable {
    Iterator<Row> rows() {
      return IntStream.range(0, nodes.length * horizon.slots()).mapToObj(this::row).iterator();
    }

    private Row row(int row) {
      int slot = row % horizon.slots();
      List<@Nullable Object> cells =
          new ArrayList<>(
              List.of(
                  nodes[row / horizon.slots()],
                  horizon.epochSecondOf(slot),
                  horizon.epochSecondOf(slot + 1)));
      for (double[] column : columns) {
        cells.add(RunTables.finite(column[row]));
      }
      return RowFactory.create(cells.toArray());
    }
  }

  public Frame sites() {
    return new Frame(spark, grid.sites().stream().map(this::site).toList(), RunSchemas.SITES);
  }

  private Row site(Site site) {
    Site.Bill bill = scheduled.bill(site);
    Site.Bill eager = uncontrolled.bill(site);
    return RowFactory.create(
        grid.names()[site.node()],
        bill.importKwh(),
        eager.importKwh(),
        bill.exportKwh(),
        eager.exportKwh(),
        bill.energyCost(),
        eager.energyCost(),
        bill.fees(),
        eager.fees(),
        bill.peakKw(),
        eager.peakKw(),
        bill.peakCost(),
        eager.peakCost(),
        scheduled.baseBill(site).total(),
        site.paidKw(),
        site.earlierKw() * horizon.slotHours());
  }
}
