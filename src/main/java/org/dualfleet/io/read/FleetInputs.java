package org.dualfleet.io.read;

import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Method;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Scan;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Frame;
import scala.Tuple2;

/** The validated inputs of a job: prices and topology on the driver, the rest on the executors. */
public final class FleetInputs implements AutoCloseable {
  private final FleetTable fleet;
  private final Horizon horizon;
  private final Tariff tariff;
  private final GridNodes grid;
  private final ZoneId zone;
  private final Optional<String> currency;
  private final List<Scan<StayChunk>> furtherScans = new ArrayList<>();

  private FleetInputs(
      FleetTable fleet,
      Horizon horizon,
      Tariff tariff,
      GridNodes grid,
      ZoneId zone,
      Optional<String> currency) {
    this.currency = currency;
    this.fleet = fleet;
    this.horizon = horizon;
    this.tariff = tariff;
    this.grid = grid;
    this.zone = zone;
  }

  /**
   * Reads and checks everything, the small tables first.
   *
   * @throws InvalidInputException at the first table that cannot be used
   */
  public static FleetInputs read(SparkSession spark, ScheduleInput input, Listener listener) {
    return read(spark, input, Optional.empty(), listener);
  }

  /**
   * Likewise, with slots that keep step with an earlier run's end. The first is then short, if need
   * be.
   */
  public static FleetInputs read(
      SparkSession spark, ScheduleInput input, Optional<Instant> earlierEnd, Listener listener) {
    ReadOptions options =
        new ReadOptions(
            input.timezone().orElse(null),
            input.dateOrder().orElse(null),
            input.decimalMark().orElse(null),
            input.encoding().map(Charset::name).orElse(null));
    GridTable.checkOptions(input);
    Window given = Window.given(input, options);
    Markets markets = new Markets(spark, input, options, listener);
    PriceCurve prices = markets.curve();
    ZoneId zone = prices.zone();
    // A horizon that the options fix is held against the limits before the large tables are read.
    fixedWindow(given, prices, input, earlierEnd);
    GridTable limits = GridTable.read(spark, input, options, given, listener);
    // A meter counts the intervals of the clock, and the prices' rows begin with those.
    Optional<Instant> step =
        earlierEnd.isEmpty() && limits.hasDemandCharge() && given.hasStart()
            ? Optional.of(Instant.ofEpochSecond(prices.startOfRowAt(given.start())))
            : earlierEnd;
    Window window = fixedWindow(given, prices, input, step);

    FleetTable fleet = new FleetTable(spark, input, options, limits.tree(), window, listener);
    try {
      fleet.validate(zone);
      Period period =
          fleet.tally().stays == 0 && !given.hasEnd()
              ? Period.idle(given, prices, input.slotMinutes(), earlierEnd.orElseThrow())
              : Period.of(given, fleet.tally().span(), prices, input.slotMinutes(), step);
      fleet.narrowTo(period.window(), zone);
      fleet.warn(listener, zone);
      period.warn(given, prices, listener);
      Tariff tariff = prices.tariff(period, listener);
      GridNodes grid =
          limits.nodes(
              period,
              BillingPeriods.of(input, period.horizon(), zone, listener),
              zone,
              tariff,
              series -> markets.curve(series).tariff(period, listener),
              listener);
      return new FleetInputs(fleet, period.horizon(), tariff, grid, zone, markets.currency());
    } catch (RuntimeException e) {
      fleet.close();
      throw e;
    }
  }

  /** The horizon if the options give both its ends, else what they give. */
  private static Window fixedWindow(
      Window given, PriceCurve prices, ScheduleInput input, Optional<Instant> step) {
    return given.hasStart() && given.hasEnd()
        ? Period.of(given, given, prices, input.slotMinutes(), step).window()
        : given;
  }

  /** Of the prices, if they name one. */
  public Optional<String> currency() {
    return currency;
  }

  public Horizon horizon() {
    return horizon;
  }

  public Tariff tariff() {
    return tariff;
  }

  public GridNodes grid() {
    return grid;
  }

  /** Where stays and nodes go under a method. */
  public Layout layout(Method method) {
    Layout apart =
        Layout.of(grid.tree().value().parents, fleet.tally().staysPerNode, horizon.slots());
    BitSet visited = new BitSet();
    if (mayHaveTrips() && apart.components() > 1) {
      itineraries()
          .mapPartitions(
              all -> {
                BitSet nodes = new BitSet();
                all.forEachRemaining(each -> apart.visitsOf(each).forEach(nodes::set));
                return List.of(new Box<>(nodes)).iterator();
              })
          .collect()
          .forEach(nodes -> visited.or(nodes.content()));
    }
    return apart.sharing(visited.stream(), method, horizon.slots());
  }

  /** The zone in which to show times: --timezone, else the one the prices name, else UTC. */
  public ZoneId zone() {
    return zone;
  }

  /**
   * The valid rows that overlap the horizon; only a re-plan may have none. Cheap to traverse until
   * this is closed, and read from the source again after that.
   */
  public JavaRDD<Itinerary> itineraries() {
    Window window = Window.of(horizon);
    return fleet.chunks().flatMap(chunk -> chunk.itineraries(window));
  }

  /**
   * The stays that ended between a time and the horizon's start, by id. An id with a bad row among
   * them is left out. This reads the table again.
   */
  public JavaPairRDD<String, Box<Stay>> endedSince(Instant time) {
    long start = horizon.epochSecondOf(0);
    Window span = new Window(time.getEpochSecond(), start + 1);
    Scan<StayChunk> scan = fleet.scan(span, true);
    furtherScans.add(scan);
    return scan.packed()
        .flatMapToPair(
            chunk ->
                IntStream.range(0, chunk.size())
                    .mapToObj(i -> chunk.stay(i, span))
                    .filter(stay -> stay.departure() <= start)
                    .map(stay -> new Tuple2<>(stay.id(), new Box<>(stay)))
                    .iterator())
        .subtractByKey(
            scan.packed()
                .flatMapToPair(
                    chunk ->
                        chunk.rejects().stream()
                            .map(reject -> new Tuple2<>(reject.id(), true))
                            .iterator()));
  }

  public long stays() {
    return fleet.tally().stays;
  }

  /** Whether the fleet has a {@code trip_kwh}, if only outside the horizon. */
  public boolean mayHaveTrips() {
    return fleet.has(Field.TRIP_KWH);
  }

  public long modulatedStays() {
    return fleet.tally().modulated;
  }

  public long rejectedRows() {
    return fleet.tally().rejected.count();
  }

  public long outsideHorizon() {
    return fleet.tally().outside;
  }

  /** The rows that were skipped, if any: source, row, vehicle_id, column, value, reason. */
  public Optional<Frame> rejected() {
    return rejectedRows() == 0 ? Optional.empty() : Optional.of(fleet.rejected());
  }

  /** Frees the cached tables for the blocks' sake, but for what {@link #rejected} will need. */
  public void release() {
    grid.release().run();
    if (rejectedRows() == 0) {
      fleet.close();
    }
  }

  @Override
  public void close() {
    fleet.close();
    grid.release().run();
    furtherScans.forEach(Scan::close);
  }
}
