package org.dualfleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Method;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.block.EnergyBound;
import org.dualfleet.ev.block.Fleet;
import org.dualfleet.ev.block.FleetBlock;
import org.dualfleet.ev.block.FleetPlans;
import org.dualfleet.ev.block.GridProblem;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.ShadowPrices;
import org.dualfleet.ev.model.SoftLimits;
import org.dualfleet.io.read.FleetInputs;
import org.dualfleet.io.store.GridTables;
import org.dualfleet.io.store.PreviousRun;
import org.dualfleet.io.store.RunSchemas;
import org.dualfleet.io.store.RunTables;
import org.dualfleet.io.store.StoredRun;
import org.dualfleet.report.Digest;
import org.dualfleet.report.ReportData;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Frame;
import org.dualfleet.spark.Partitions;
import org.dualfleet.spark.SparkEngine;
import org.jspecify.annotations.Nullable;

/** One run of {@link Scheduler}: tables, blocks, rounds, result. */
final class ScheduleJob {
  private final SparkSession spark;
  private final ScheduleInput input;
  private final SolverOptions options;
  private final Warnings listener;
  private final FleetInputs inputs;
  private final Horizon horizon;
  private final @Nullable PreviousRun previous;
  private final Grid grid;
  private final Fleet fleet;
  private final SoftLimits soft;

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
    previous = earlier.map(run -> PreviousRun.of(run, inputs)).orElse(null);
    grid = previous == null ? inputs.grid() : previous.gridWithPeaks();
    fleet = new Fleet(horizon, inputs.tariff(), grid, inputs.staysPerNode());
    soft =
        options.method() == Method.AUTO
            ? SoftLimits.of(input.reserve(), fleet.shortfall(), horizon)
            : SoftLimits.NONE;
  }

  static ScheduleResult run(SparkSession spark, ScheduleInput input, SolverOptions options) {
    Warnings listener = new Warnings(options.listener());
    listener.stage("Reading the input");
    try (Resources resources = new Resources()) {
      Optional<StoredRun> earlier = input.previous().map(run -> StoredRun.open(spark, run));
      FleetInputs inputs =
          FleetInputs.read(spark, input, earlier.map(run -> run.horizon().end()), listener);
      resources.add(inputs::close);
      return new ScheduleJob(spark, input, options, listener, inputs, earlier).run(resources);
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
    inputs
        .grid()
        .sites()
        .forEach(
            site ->
                lacking.add("sites, and node '" + inputs.grid().names()[site.node()] + "' is one"));
    if (options.method() == Method.CONTRACTION && !lacking.isEmpty()) {
      throw new InvalidInputException(
          "--method contraction is the paper's, which has no "
              + lacking.get(0)
              + "; use --method auto");
    }
  }

  private ScheduleResult run(Resources resources) {
    Horizon slots = horizon;
    JavaRDD<Itinerary> stays =
        previous == null ? inputs.itineraries() : previous.resume(inputs.itineraries());
    SparkEngine<FleetPlans, FleetBlock> engine =
        new SparkEngine<>(
            stays.flatMap(each -> Member.of(each, slots).iterator()), fleet, listener);
    resources.add(engine::close);
    engine.load();
    inputs.releaseStays();
    listener.stage(
        String.format(
            Locale.ROOT,
            "Scheduling %,d vehicles in %d slots of %d minutes",
            Arrays.stream(inputs.staysPerNode()).sum(),
            horizon.slots(),
            horizon.slotMinutes()));
    GridProblem problem = new GridProblem(grid, horizon, inputs.staysPerNode(), soft);
    return result(engine, problem, solve(engine, problem), resources);
  }

  private record Solved(Solution solution, ScheduleSummary.@Nullable Contraction contraction) {}

  private Solved solve(SparkEngine<FleetPlans, FleetBlock> engine, GridProblem problem) {
    if (options.method() == Method.AUTO) {
      return new Solved(
          previous == null
              ? Auto.solve(engine, problem, options)
              : Auto.resume(engine, problem, options, problem.rowPrices(previous.shadowPrices())),
          null);
    }
    Contraction.Result result = Contraction.solve(engine, problem, options, null);
    return new Solved(
        result.solution(),
        new ScheduleSummary.Contraction(
            result.rho(), result.repaired(), result.performanceBound()));
  }

  private ScheduleResult result(
      SparkEngine<FleetPlans, FleetBlock> engine,
      GridProblem problem,
      Solved solved,
      Resources resources) {
    Solution solution = solved.solution();
    ShadowPrices both = problem.shadowPrices(solution.certificate().prices());
    ShadowPrices prices = inputs.modulatedStays() == 0 ? both.netted() : both;
    JavaRDD<PlannedBlock> planned = engine.results(PlannedBlock::new);
    Digest digest = new Digest(Partitions.collect(planned, Digest.Part::of), grid, horizon);
    EnergyBound.Proof scarce =
        digest.energy().penalty() > 0
            ? proveShortfall(engine, prices.limits(), digest)
            : new EnergyBound.Proof(0, new double[prices.limits().length]);
    Summariser summariser = new Summariser(inputs, soft, solution, digest, listener);
    if (input.requireTargets()) {
      boolean onlyVehiclesCost = problem.rowCosts().kinks() == null;
      summariser.refuseShortfall(
          scarce.kwh() > 0
              || (onlyVehiclesCost && solution.certificate().bound() > digest.dearestCost()));
    }

    Map<String, Frame> tables = new LinkedHashMap<>();
    GridTables nodes =
        new GridTables(spark, horizon, grid, digest.scheduled(), digest.uncontrolled());
    tables.put(RunSchemas.SCHEDULE_TABLE, RunTables.schedule(spark, planned));
    tables.put(RunSchemas.VEHICLES_TABLE, RunTables.vehicles(spark, planned, grid));
    tables.put(RunSchemas.LOAD_TABLE, nodes.load(inputs.tariff(), prices, scarce.prices()));
    tables.put(
        RunSchemas.ROUNDS_TABLE, RunTables.rounds(spark, solution.rounds(), RunSchemas.ROUNDS));
    if (!grid.sites().isEmpty()) {
      tables.put(RunSchemas.SITES_TABLE, nodes.sites());
    }
    if (previous != null) {
      tables.put(RunSchemas.HANDOVER_TABLE, previous.handover(spark));
      if (inputs.mayHaveTrips()) {
        tables.put(RunSchemas.LAST_TRIPS_TABLE, previous.lastTrips(spark));
      }
    }
    inputs.rejected().ifPresent(rows -> tables.put(RunSchemas.REJECTED_TABLE, rows));

    Map<String, Object> used = new LinkedHashMap<>(input.describe());
    used.putAll(options.describe());
    ReportData report =
        new ReportData(
            summariser.summary(options.method(), solved.contraction(), scarce.kwh(), used),
            inputs.zone(),
            horizon,
            inputs.tariff(),
            grid,
            digest.scheduled().fleetKw(),
            digest.uncontrolled().fleetKw(),
            digest.sites(),
            solution.rounds(),
            digest.samples(),
            digest.worstShortfalls(),
            digest.shortfallByReason());
    return new ScheduleResult(spark, tables, report, input.locations(), resources.handOver());
  }

  private EnergyBound.Proof proveShortfall(
      SparkEngine<FleetPlans, FleetBlock> engine, double[] shadowPrices, Digest digest) {
    EnergyBound bound =
        new EnergyBound(
            grid,
            horizon,
            shadowPrices,
            fleet.shortfall(),
            digest.energy().efficiency() / horizon.slotHours());
    Broadcast<Box<List<double[]>>> prices =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .broadcast(new Box<>(bound.pathPrices()));
    try {
      return bound.best(
          engine.fromBlocks(block -> EnergyBound.innerValues(block, prices.value().content())));
    } finally {
      prices.destroy();
    }
  }
}
