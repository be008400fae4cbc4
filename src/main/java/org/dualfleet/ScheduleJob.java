package org.dualfleet;

import java.time.Instant;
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
import org.dualfleet.ev.model.Reserve;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.solver.Market;
import org.dualfleet.io.read.FleetInputs;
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

  ScheduleJob(SparkSession spark, ScheduleInput input, SolverOptions options) {
    this.spark = spark;
    this.input = input;
    this.options = options;
    this.listener = new Warnings(options.listener());
  }

  private record Solved(Solution solution, ScheduleSummary.@Nullable Contraction contraction) {}

  ScheduleResult run() {
    listener.stage("Reading the input");
    try (Resources resources = new Resources()) {
      Optional<Instant> step =
          input.previous().map(run -> StoredRun.open(spark, run).horizon().end());
      FleetInputs inputs = FleetInputs.read(spark, input, step, listener);
      resources.add(inputs::close);
      refuseWhatThePaperLacks(inputs);
      Horizon horizon = inputs.horizon();
      PreviousRun previous =
          input
              .previous()
              .map(run -> PreviousRun.read(spark, run, horizon, inputs.grid()))
              .orElse(null);
      JavaRDD<Stay> stays = previous == null ? inputs.stays() : previous.resume(inputs.stays());
      SparkEngine<FleetPlans, FleetBlock> engine =
          new SparkEngine<>(
              stays.map(stay -> Member.of(stay, horizon)),
              new Fleet(horizon, inputs.tariff(), inputs.grid(), inputs.staysPerNode()),
              listener);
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
      Reserve reserve = Reserve.of(input.reserve(), shortfall(inputs), horizon);
      GridProblem problem = new GridProblem(inputs.grid(), horizon, inputs.staysPerNode(), reserve);
      Solved solved = solve(engine, problem, previous);
      return result(
          inputs,
          engine,
          solved,
          problem.shadowPrices(solved.solution().certificate().prices()),
          reserve,
          resources);
    }
  }

  private static Shortfall shortfall(FleetInputs inputs) {
    return new Market(inputs.horizon(), inputs.tariff()).shortfall;
  }

  private void refuseWhatThePaperLacks(FleetInputs inputs) {
    String lacking =
        inputs.modulatedStays() > 0
            ? "modulated chargers, and min_power_kw is given for "
                + inputs.modulatedStays()
                + " of the stays"
            : input.reserve() > 0 ? "--reserve" : null;
    if (options.method() == Method.CONTRACTION && lacking != null) {
      throw new InvalidInputException(
          "--method contraction is the paper's, which has no " + lacking + "; use --method auto");
    }
  }

  private Solved solve(
      SparkEngine<FleetPlans, FleetBlock> engine,
      GridProblem problem,
      @Nullable PreviousRun previous) {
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
      FleetInputs inputs,
      SparkEngine<FleetPlans, FleetBlock> engine,
      Solved solved,
      double[] shadowPrices,
      Reserve reserve,
      Resources resources) {
    Solution solution = solved.solution();
    Horizon horizon = inputs.horizon();
    Grid grid = inputs.grid();
    JavaRDD<PlannedBlock> planned = engine.results(PlannedBlock::new);
    Digest digest = new Digest(Partitions.collect(planned, Digest.Part::of), shadowPrices.length);
    EnergyBound.Proof scarce =
        solution.penalty() > 0
            ? proveShortfall(inputs, engine, shadowPrices, digest)
            : new EnergyBound.Proof(0, new double[shadowPrices.length]);
    Summariser summariser = new Summariser(inputs, solution, digest, listener);
    if (input.requireTargets()) {
      summariser.refuseShortfall(
          scarce.kwh() > 0
              || (reserve.share() == 0 && solution.certificate().bound() > digest.dearestCost()));
    }

    Map<String, Frame> tables = new LinkedHashMap<>();
    tables.put(RunSchemas.SCHEDULE_TABLE, RunTables.schedule(spark, planned));
    tables.put(RunSchemas.VEHICLES_TABLE, RunTables.vehicles(spark, planned, grid));
    tables.put(
        RunSchemas.LOAD_TABLE,
        RunTables.load(
            spark,
            horizon,
            inputs.tariff(),
            grid,
            digest.fleetKw(),
            digest.uncontrolledKw(),
            shadowPrices,
            scarce.prices()));
    tables.put(
        RunSchemas.ROUNDS_TABLE, RunTables.rounds(spark, solution.rounds(), RunSchemas.ROUNDS));
    inputs.rejected().ifPresent(rows -> tables.put(RunSchemas.REJECTED_TABLE, rows));

    Map<String, Object> used = new LinkedHashMap<>(input.describe());
    used.putAll(options.describe());
    ReportData report =
        new ReportData(
            summariser.summary(
                options.method(),
                solved.contraction(),
                scarce.kwh(),
                reserve.penalty(grid, digest.fleetKw()),
                used),
            inputs.zone(),
            horizon,
            inputs.tariff(),
            grid,
            digest.fleetKw(),
            digest.uncontrolledKw(),
            solution.rounds(),
            digest.samples(),
            digest.worstShortfalls(),
            digest.shortfallByReason());
    return new ScheduleResult(spark, tables, report, input.locations(), resources.handOver());
  }

  private EnergyBound.Proof proveShortfall(
      FleetInputs inputs,
      SparkEngine<FleetPlans, FleetBlock> engine,
      double[] shadowPrices,
      Digest digest) {
    Horizon horizon = inputs.horizon();
    EnergyBound bound =
        new EnergyBound(
            inputs.grid(),
            horizon,
            shadowPrices,
            shortfall(inputs),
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
