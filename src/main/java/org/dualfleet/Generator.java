package org.dualfleet;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output;
import org.dualfleet.io.generate.DepotScenario;
import org.dualfleet.io.generate.FeederScenario;
import org.dualfleet.io.generate.HomeScenario;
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
  private static final long MAX_NODES = 20_000_000;

  /** What a depot's chargers go down to, unless told otherwise. */
  private static final double DEPOT_MIN_KW = 5;

  /** What a home's charger goes down to, unless told otherwise: 6 A on one phase. */
  private static final double HOME_MIN_KW = 1.4;

  /** As {@code summary.json} shows them; with no kind of node it is the paper's single limit. */
  record Settings(
      long vehicles,
      double v2gShare,
      int feeders,
      long seed,
      @Nullable Integer sites,
      @Nullable Integer depots,
      @Nullable Boolean homes,
      @Nullable Double minPowerKw) {}

  /** The kinds of node, by their options. */
  private enum Place {
    PAPER(0),
    FEEDERS(50),
    SITES(70),
    DEPOTS(60),
    HOMES(1);

    final int typicalVehicles;

    Place(int typicalVehicles) {
      this.typicalVehicles = typicalVehicles;
    }

    String option() {
      return "--" + name().toLowerCase(Locale.ROOT);
    }
  }

  private final long vehicles;
  private final double v2gShare;
  private final Place place;
  private final int nodes;
  private final long seed;
  private final @Nullable Double minPowerKw;

  private Generator(
      long vehicles,
      double v2gShare,
      Place place,
      int nodes,
      long seed,
      @Nullable Double minPowerKw) {
    this.vehicles = vehicles;
    this.v2gShare = v2gShare;
    this.place = place;
    this.nodes = nodes;
    this.seed = seed;
    this.minPowerKw = minPowerKw;
  }

  /** The paper's vehicles under one limit, charging only, with seed 1. */
  public static Generator of(long vehicles) {
    if (vehicles < 1 || vehicles > MAX_VEHICLES) {
      throw new InvalidInputException("--vehicles is " + vehicles + "; give 1 to " + MAX_VEHICLES);
    }
    return new Generator(vehicles, 0, Place.PAPER, 0, 1, null);
  }

  /** Lets each vehicle discharge with this probability. */
  public Generator withV2gShare(double v2gShare) {
    if (!(v2gShare >= 0 && v2gShare <= 1)) {
      throw new InvalidInputException(
          "--v2g is " + v2gShare + "; give a share from 0 to 1, such as 0.3 for 30 %");
    }
    return new Generator(vehicles, v2gShare, place, nodes, seed, minPowerKw);
  }

  /** A night on residential feeders instead, with arrivals, departures and base load. */
  public Generator withFeeders(int feeders) {
    return at(Place.FEEDERS, feeders);
  }

  /** A working day at car parks instead, where cars come and go on any second. */
  public Generator withSites(int sites) {
    return at(Place.SITES, sites);
  }

  /** A day at bus depots instead: three stays for each vehicle, with trips between them. */
  public Generator withDepots(int depots) {
    return at(Place.DEPOTS, depots);
  }

  /** From noon to noon instead, with each car at a metered home of its own, below a feeder. */
  public Generator withHomes() {
    requireNoPlaceBut(Place.HOMES);
    long most = HomeScenario.mostHomes(MAX_NODES);
    if (vehicles > most) {
      throw new InvalidInputException(
          "--vehicles is %d; with --homes give 1 to %d, as each home is a node of the grid"
              .formatted(vehicles, most));
    }
    return new Generator(vehicles, v2gShare, Place.HOMES, 0, seed, minPowerKw);
  }

  private void requireNoPlaceBut(Place other) {
    if (place != Place.PAPER && place != other) {
      throw new InvalidInputException(
          place.option() + " and " + other.option() + " are both given; leave one out");
    }
  }

  private Generator at(Place other, int count) {
    requireNoPlaceBut(other);
    long most = Math.min(vehicles, MAX_NODES - 1);
    if (count < 1 || count > most) {
      throw new InvalidInputException(
          "%s is %d; give 1 to %d, about one for %d vehicles"
              .formatted(other.option(), count, most, other.typicalVehicles));
    }
    return new Generator(vehicles, v2gShare, other, count, seed, minPowerKw);
  }

  /** Makes the chargers modulate, down to this power. */
  public Generator withMinPowerKw(double minPowerKw) {
    if (!(minPowerKw >= 0 && Double.isFinite(minPowerKw))) {
      throw new InvalidInputException(
          "--min-power-kw is " + minPowerKw + "; give 0 or more kW, such as 1.4");
    }
    return new Generator(vehicles, v2gShare, place, nodes, seed, minPowerKw);
  }

  public Generator withSeed(long seed) {
    return new Generator(vehicles, v2gShare, place, nodes, seed, minPowerKw);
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
    Settings settings =
        new Settings(
            vehicles,
            v2gShare,
            place == Place.FEEDERS ? nodes : 0,
            seed,
            place == Place.SITES ? nodes : null,
            place == Place.DEPOTS ? nodes : null,
            place == Place.HOMES ? true : null,
            minPowerKw);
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
    Scenario onOff =
        switch (place) {
          case PAPER -> new PaperScenario(vehicles, v2gShare, seed);
          case FEEDERS -> new FeederScenario(vehicles, nodes, v2gShare, seed);
          case SITES -> new WorkplaceScenario(vehicles, nodes, v2gShare, seed);
          case DEPOTS -> new DepotScenario(vehicles, nodes, v2gShare, seed);
          case HOMES -> new HomeScenario(vehicles, v2gShare, seed);
        };
    if (minPowerKw != null) {
      return new ModulatedScenario(onOff, minPowerKw);
    }
    return switch (place) {
      case PAPER, FEEDERS, SITES -> onOff;
      case DEPOTS -> new ModulatedScenario(onOff, DEPOT_MIN_KW);
      case HOMES -> new ModulatedScenario(onOff, HOME_MIN_KW);
    };
  }
}
