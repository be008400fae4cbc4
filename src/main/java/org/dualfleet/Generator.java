package org.dualfleet;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.io.generate.FeederScenario;
import org.dualfleet.io.generate.ModulatedScenario;
import org.dualfleet.io.generate.PaperScenario;
import org.dualfleet.io.generate.Scenario;
import org.dualfleet.io.generate.WorkplaceScenario;
import org.dualfleet.io.store.ResultFolder;
import org.dualfleet.io.store.SummaryJson;
import org.jspecify.annotations.Nullable;

/**
 * Makes a synthetic fleet with its prices and grid, on the executors. The same settings give the
 * same tables on any cluster. Immutable: each {@code with} method returns a changed copy.
 */
public final class Generator {
  private static final long MAX_VEHICLES = 10_000_000_000L;

  /**
   * As {@code summary.json} shows them; with no feeders and no sites it is the paper's single
   * limit.
   */
  record Settings(
      long vehicles,
      double v2gShare,
      int feeders,
      long seed,
      @Nullable Integer sites,
      @Nullable Double minPowerKw) {}

  private final Settings settings;

  private Generator(
      long vehicles,
      double v2gShare,
      int feeders,
      long seed,
      @Nullable Integer sites,
      @Nullable Double minPowerKw) {
    settings = new Settings(vehicles, v2gShare, feeders, seed, sites, minPowerKw);
  }

  /** The paper's vehicles under one limit, charging only, with seed 1. */
  public static Generator of(long vehicles) {
    if (vehicles < 1 || vehicles > MAX_VEHICLES) {
      throw new InvalidInputException("--vehicles is " + vehicles + "; give 1 to " + MAX_VEHICLES);
    }
    return new Generator(vehicles, 0, 0, 1, null, null);
  }

  /** Lets each vehicle discharge with this probability. */
  public Generator withV2gShare(double v2gShare) {
    if (!(v2gShare >= 0 && v2gShare <= 1)) {
      throw new InvalidInputException(
          "--v2g is " + v2gShare + "; give a share from 0 to 1, such as 0.3 for 30 %");
    }
    return new Generator(
        settings.vehicles(),
        v2gShare,
        settings.feeders(),
        settings.seed(),
        settings.sites(),
        settings.minPowerKw());
  }

  /** A night on residential feeders instead, with arrivals, departures and base load. */
  public Generator withFeeders(int feeders) {
    checkNodes("--feeders", feeders, FeederScenario.SLOTS, 50, settings.sites() != null);
    return new Generator(
        settings.vehicles(),
        settings.v2gShare(),
        feeders,
        settings.seed(),
        null,
        settings.minPowerKw());
  }

  /** A working day at car parks instead, where cars come and go on any second. */
  public Generator withSites(int sites) {
    checkNodes("--sites", sites, WorkplaceScenario.SLOTS, 70, settings.feeders() > 0);
    return new Generator(
        settings.vehicles(), settings.v2gShare(), 0, settings.seed(), sites, settings.minPowerKw());
  }

  private void checkNodes(String option, int nodes, int slots, int typical, boolean hasOthers) {
    if (hasOthers) {
      throw new InvalidInputException("--feeders and --sites are both given; leave one out");
    }
    long most = Math.min(settings.vehicles(), Grid.MAX_ROWS / slots - 1);
    if (nodes < 1 || nodes > most) {
      throw new InvalidInputException(
          option
              + " is "
              + nodes
              + "; give 1 to "
              + most
              + ", about one for "
              + typical
              + " vehicles");
    }
  }

  /** Makes the chargers modulate, down to this power. */
  public Generator withMinPowerKw(double minPowerKw) {
    if (!(minPowerKw >= 0 && Double.isFinite(minPowerKw))) {
      throw new InvalidInputException(
          "--min-power-kw is " + minPowerKw + "; give 0 or more kW, such as 1.4");
    }
    return new Generator(
        settings.vehicles(),
        settings.v2gShare(),
        settings.feeders(),
        settings.seed(),
        settings.sites(),
        minPowerKw);
  }

  public Generator withSeed(long seed) {
    return new Generator(
        settings.vehicles(),
        settings.v2gShare(),
        settings.feeders(),
        seed,
        settings.sites(),
        settings.minPowerKw());
  }

  public Dataset<Row> fleet(SparkSession spark) {
    return scenario().fleet().toFrame(spark).dataset();
  }

  public Dataset<Row> prices(SparkSession spark) {
    return scenario().prices().toFrame(spark).dataset();
  }

  public Dataset<Row> grid(SparkSession spark) {
    return scenario().grid().toFrame(spark).dataset();
  }

  /**
   * Writes {@code fleet/}, {@code prices/}, {@code grid/} and the settings, whole or not at all.
   */
  public void write(SparkSession spark, Output output) {
    Scenario scenario = scenario();
    ResultFolder.write(
        spark,
        output,
        List.of(),
        Map.of(
            "fleet",
            scenario.fleet().toFrame(spark),
            "prices",
            scenario.prices().toFrame(spark),
            "grid",
            scenario.grid().toFrame(spark)),
        Map.of("summary.json", SummaryJson.write(settings)));
  }

  private Scenario scenario() {
    Double minPowerKw = settings.minPowerKw();
    return minPowerKw == null
        ? onOffScenario()
        : new ModulatedScenario(onOffScenario(), minPowerKw);
  }

  private Scenario onOffScenario() {
    Integer sites = settings.sites();
    if (sites != null) {
      return new WorkplaceScenario(
          settings.vehicles(), sites, settings.v2gShare(), settings.seed());
    }
    return settings.feeders() == 0
        ? new PaperScenario(settings.vehicles(), settings.v2gShare(), settings.seed())
        : new FeederScenario(
            settings.vehicles(), settings.feeders(), settings.v2gShare(), settings.seed());
  }
}
