package org.dualfleet;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.Method;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.block.Fleet;
import org.dualfleet.ev.block.FleetBlock;
import org.dualfleet.ev.block.FleetPlans;
import org.dualfleet.ev.block.GridProblem;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.FleetInputs;
import org.dualfleet.io.store.PreviousRun;
import org.dualfleet.io.store.RunSchemas;
import org.dualfleet.io.store.RunTables;
import org.dualfleet.report.Digest;
import org.dualfleet.report.ReportData;
import org.dualfleet.report.ReportData.ReasonTotal;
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
      FleetInputs inputs = FleetInputs.read(spark, input, listener);
      resources.add(inputs::close);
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
              vehicles(inputs),
              horizon.slots(),
              horizon.slotMinutes()));
      GridProblem problem = new GridProblem(inputs.grid(), horizon, inputs.staysPerNode());
      Solved solved = solve(engine, problem, previous);

      JavaRDD<PlannedBlock> planned = engine.results(PlannedBlock::new);
      Digest digest =
          new Digest(
              Partitions.collect(planned, Digest.Part::of),
              inputs.grid().nodes() * horizon.slots());
      if (input.requireTargets()) {
        refuseShortfall(digest, solved.solution());
      }

      Map<String, Frame> tables = tables(inputs, planned, digest, problem, solved.solution());
      ReportData report =
          new ReportData(
              summary(inputs, solved, digest),
              inputs.zone(),
              horizon,
              inputs.tariff(),
              inputs.grid(),
              digest.fleetKw(),
              digest.uncontrolledKw(),
              solved.solution().rounds(),
              digest.samples(),
              digest.worstShortfalls(),
              digest.shortfallByReason());
      return new ScheduleResult(spark, tables, report, input.locations(), resources.handOver());
    }
  }

  private Map<String, Frame> tables(
      FleetInputs inputs,
      JavaRDD<PlannedBlock> planned,
      Digest digest,
      GridProblem problem,
      Solution solution) {
    Horizon horizon = inputs.horizon();
    double[] shadowPrices = problem.shadowPrices(solution.certificate().prices());
    Map<String, Frame> tables = new LinkedHashMap<>();
    tables.put(RunSchemas.SCHEDULE_TABLE, RunTables.schedule(spark, planned, horizon));
    tables.put(RunSchemas.VEHICLES_TABLE, RunTables.vehicles(spark, planned, inputs.grid()));
    tables.put(
        RunSchemas.LOAD_TABLE,
        RunTables.load(
            spark,
            horizon,
            inputs.tariff(),
            inputs.grid(),
            digest.fleetKw(),
            digest.uncontrolledKw(),
            shadowPrices));
    tables.put(
        RunSchemas.ROUNDS_TABLE, RunTables.rounds(spark, solution.rounds(), RunSchemas.ROUNDS));
    inputs.rejected().ifPresent(rows -> tables.put(RunSchemas.REJECTED_TABLE, rows));
    return tables;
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

  private static void refuseShortfall(Digest digest, Solution solution) {
    List<ReasonTotal> totals = digest.shortfallByReason();
    if (totals.isEmpty()) {
      return;
    }
    ReportData.Shortfall worst = digest.worstShortfalls().get(0);
    boolean proved =
        totals.stream().anyMatch(total -> !total.reason().equals("grid"))
            || solution.certificate().bound() > digest.dearestCost();
    throw new NoSolutionException(
        proved,
        String.format(
            Locale.ROOT,
            "--require-targets is set, and %,d vehicles would be %.3f kWh short in all; most of all \"%s\", by %.3f kWh (%s). Leave the option out to get the best schedule with its shortfalls",
            shortVehicles(digest),
            shortfallKwh(digest),
            worst.id(),
            worst.kwh(),
            worst.reason()));
  }

  private ScheduleSummary summary(FleetInputs inputs, Solved solved, Digest digest) {
    Solution solution = solved.solution();
    if (solution.penalty() > 0) {
      listener.warning(
          String.format(
              Locale.ROOT,
              "the grid cannot serve every vehicle; cost and lower_bound take in a penalty for the missing energy, %.2f in the cost",
              solution.penalty()));
    }
    Map<String, Object> used = new LinkedHashMap<>(input.describe());
    used.putAll(options.describe());
    return new ScheduleSummary(
        shortVehicles(digest) == 0 ? "ok" : "shortfall",
        options.method(),
        solution.termination().label(),
        digest.kernel(),
        inputs.horizon().start(),
        inputs.horizon().end(),
        inputs.horizon().slotMinutes(),
        vehicles(inputs),
        inputs.rejectedRows(),
        inputs.outsideHorizon(),
        solution.cost(),
        solution.certificate().bound(),
        solution.gap(),
        shortfallKwh(digest),
        solution.penalty(),
        shortVehicles(digest),
        digest.uncontrolledCost(),
        solution.rounds().size(),
        solution.seconds(),
        solved.contraction(),
        listener.all(),
        used);
  }

  private static long vehicles(FleetInputs inputs) {
    return Arrays.stream(inputs.staysPerNode()).sum();
  }

  private static long shortVehicles(Digest digest) {
    return digest.shortfallByReason().stream().mapToLong(ReasonTotal::vehicles).sum();
  }

  private static double shortfallKwh(Digest digest) {
    return digest.shortfallByReason().stream().mapToDouble(ReasonTotal::kwh).sum();
  }
}
