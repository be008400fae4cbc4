package org.dualfleet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Method;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.round.Certificate;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.block.Fleet;
import org.dualfleet.ev.block.FleetBlock;
import org.dualfleet.ev.block.FleetPlans;
import org.dualfleet.ev.block.GridLoad;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.plan.Planning;
import org.dualfleet.ev.plan.RunRows.PeakRow;
import org.dualfleet.ev.plan.RunRows.SiteRow;
import org.dualfleet.ev.plan.Settlement;
import org.dualfleet.io.read.FleetInputs;
import org.dualfleet.io.read.GridNodes;
import org.dualfleet.io.store.PreviousRun;
import org.dualfleet.io.store.Revision;
import org.dualfleet.io.store.RunSchemas;
import org.dualfleet.io.store.RunTables;
import org.dualfleet.io.store.StoredRun;
import org.dualfleet.report.Digest;
import org.dualfleet.report.ReportData;
import org.dualfleet.spark.BlockShuffle;
import org.dualfleet.spark.Frame;
import org.dualfleet.spark.Partitions;
import org.dualfleet.spark.SparkEngine;

/** One run of {@link Scheduler}: tables, blocks, rounds, result. */
final class ScheduleJob {
  private final SparkSession spark;
  private final ScheduleInput input;
  private final SolverOptions options;
  private final Warnings listener;
  private final FleetInputs inputs;
  private final Horizon horizon;

  private final Optional<PreviousRun> previous;
  private final boolean hasPeaks;

  private ScheduleJob(
      SparkSession spark,
      ScheduleInput input,
      SolverOptions options,
      Warnings listener,
      FleetInputs inputs,
      Optional<StoredRun> earlier) {
    this.spark = spark;
    this.input = input;
    this.options = options;
    this.listener = listener;
    this.inputs = inputs;

    refuseWhatThePaperLacks(input, options, inputs);
    horizon = inputs.horizon();
    previous = earlier.map(run -> new PreviousRun(run, inputs, Revision.CURRENT));
    // A peak is carried on even while no row of the grid has its price.
    hasPeaks = inputs.grid().hasDemandCharge() || earlier.filter(StoredRun::hasPeaks).isPresent();
    earlier.ifPresent(this::warnOfOtherPeriods);
  }

  static ScheduleResult run(SparkSession spark, ScheduleInput input, SolverOptions options) {
    Warnings listener = new Warnings(options.listener());
    listener.stage("Reading the input");
    try (Resources resources = new Resources()) {
      Optional<StoredRun> earlier = input.previous().map(run -> StoredRun.open(spark, run));
      FleetInputs inputs =
          FleetInputs.read(spark, input, earlier.map(run -> run.horizon().end()), listener);
      resources.add(inputs::close);
      Supplier<ScheduleResult> job =
          () -> new ScheduleJob(spark, input, options, listener, inputs, earlier).run(resources);
      return earlier.isPresent() ? earlier.get().reading(job) : job.get();
    }
  }

  private void warnOfOtherPeriods(StoredRun earlier) {
    String before = earlier.summary().path("options").path("billing-period").asText();
    if (!before.isEmpty() && !before.equals(input.describe().get("billing-period"))) {
      listener.warning(
          "--previous was planned with --billing-period %s, and this run is not, so it may carry a peak that no longer counts; give the same, or measured_peak_kw"
              .formatted(before));
    }
  }

  private static void refuseWhatThePaperLacks(
      ScheduleInput input, SolverOptions options, FleetInputs inputs) {
    List<String> lacking = new ArrayList<>();
    if (inputs.modulatedStays() > 0) {
      lacking.add(
          "modulated chargers, and min_power_kw is given for "
              + inputs.modulatedStays()
              + " of the stays");
    }
    if (input.reserve() > 0) {
      lacking.add("--reserve");
    }
    inputs.grid().anySite().ifPresent(site -> lacking.add("sites, and node '" + site + "' is one"));
    if (options.method() == Method.CONTRACTION && !lacking.isEmpty()) {
      throw new InvalidInputException(
          "--method contraction is the paper's, which has no "
              + lacking.get(0)
              + "; use --method auto");
    }
  }

  private ScheduleResult run(Resources resources) {
    Layout layout = inputs.layout(options.method());
    GridNodes grid = previous.map(run -> inputs.grid().map(run::resume)).orElse(inputs.grid());
    resources.add(grid.release());
    Grid shared = grid.shared(layout);
    Planning planning =
        new Planning(
            horizon, inputs.tariff(), grid.sitePrices(), layout, shared, input.reserve(), options);
    SparkEngine<FleetPlans, FleetBlock> engine = pack(planning.fleet, grid);
    resources.add(engine::close);
    engine.load();
    inputs.release();
    grid.release().run();
    listener.stage(
        String.format(
            Locale.ROOT,
            "Scheduling %,d vehicles in %d slots of %d minutes",
            inputs.stays(),
            horizon.slots(),
            horizon.slotMinutes()));
    Planning.Solved solved = planning.solve(engine, previous.isPresent());
    Certificate certificate = solved.solution().certificate();
    return result(
        planning,
        solved,
        engine.results((index, block, state) -> PlannedBlock.of(index, block, state, certificate)),
        resources);
  }

  private SparkEngine<FleetPlans, FleetBlock> pack(Fleet fleet, GridNodes grid) {
    Horizon slots = horizon;
    JavaRDD<Member> members =
        previous
            .map(PreviousRun::itineraries)
            .orElseGet(() -> inputs.itineraries().map(Itinerary::asMeasured))
            .flatMap(each -> Member.of(each, slots).iterator());
    return new SparkEngine<>(
        new BlockShuffle<>(members, fleet)
            .with(grid.parts(), (packing, nodes) -> ((Fleet) packing).parcels(nodes)),
        listener);
  }

  private ScheduleResult result(
      Planning planning,
      Planning.Solved solved,
      JavaRDD<PlannedBlock> planned,
      Resources resources) {
    Solution solution = solved.solution();
    List<Digest.Part> parts = Partitions.collect(planned, Digest.Part::of);
    GridLoad shared = planning.sharedLoad(parts.stream().map(Digest.Part::shared).toList());
    Digest digest = new Digest(parts, shared);
    Settlement settlement =
        planning.settle(
            solution, digest.energy(), bound -> Partitions.collect(planned, bound::part));
    double scarceKwh = settlement.proof().kwh();
    Summariser summariser = new Summariser(inputs, solution, digest, listener);
    if (input.requireTargets()) {
      summariser.refuseShortfall(
          scarceKwh > 0 || solution.certificate().bound() > digest.dearestCost());
    }
    Map<String, Frame> tables = new LinkedHashMap<>();
    tables.put(RunSchemas.SCHEDULE_TABLE, RunTables.schedule(spark, planned));
    tables.put(RunSchemas.VEHICLES_TABLE, RunTables.vehicles(spark, planned));
    tables.put(
        RunSchemas.LOAD_TABLE,
        RunTables.load(
            spark,
            settlement.load(shared, planning.sharedPrices(solution)).toList(),
            planned,
            settlement));
    tables.put(
        RunSchemas.ROUNDS_TABLE, RunTables.rounds(spark, solution.rounds(), RunSchemas.ROUNDS));
    if (inputs.grid().anySite().isPresent()) {
      tables.put(
          RunSchemas.SITES_TABLE,
          RunTables.sites(spark, shared.nodes().flatMap(SiteRow::of).toList(), planned));
    }
    if (hasPeaks) {
      tables.put(
          RunSchemas.PEAKS_TABLE,
          RunTables.peaks(spark, shared.nodes().flatMap(PeakRow::of).toList(), planned));
    }
    previous.ifPresent(run -> tables.put(RunSchemas.HANDOVER_TABLE, run.handover(spark)));
    previous
        // A fleet with no stay may lack the column, while its vehicles are all on the road.
        .filter(run -> inputs.mayHaveTrips() || inputs.stays() == 0)
        .ifPresent(run -> tables.put(RunSchemas.LAST_TRIPS_TABLE, run.lastTrips(spark)));
    inputs.rejected().ifPresent(rows -> tables.put(RunSchemas.REJECTED_TABLE, rows));
    Map<String, Object> used = new LinkedHashMap<>(input.describe());
    used.putAll(options.describe());
    ReportData report =
        new ReportData(
            summariser.summary(options.method(), solved.contraction(), scarceKwh, used),
            inputs.zone(),
            horizon,
            inputs.tariff(),
            digest.grid(),
            solution.rounds(),
            digest.samples(),
            digest.worstShortfalls(),
            digest.shortfallByReason());
    return new ScheduleResult(spark, tables, report, input.locations(), resources.handOver());
  }
}
