package org.dualfleet;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Method;
import org.dualfleet.api.Model;
import org.dualfleet.api.Resource;
import org.dualfleet.api.Round;
import org.dualfleet.api.SolveSummary;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.core.round.Engine;
import org.dualfleet.core.round.Solution;
import org.dualfleet.core.round.Termination;
import org.dualfleet.io.model.ModelInputs;
import org.dualfleet.io.model.SolutionTables;
import org.dualfleet.milp.master.ModelProblem;
import org.dualfleet.milp.solver.Census;
import org.dualfleet.milp.solver.ModelBlock;
import org.dualfleet.milp.solver.ModelPacking;
import org.dualfleet.milp.solver.ModelPlans;
import org.dualfleet.milp.solver.SolvedBlock;
import org.dualfleet.spark.Partitions;
import org.dualfleet.spark.SparkEngine;
import org.jspecify.annotations.Nullable;

/** One run of {@link Solver}: model, blocks, rounds, check, result. */
final class SolveJob {
  /**
   * The gap shrinks with the rows for each subsystem. Below this many for a row, it may be wide.
   */
  private static final int FEW_FOR_A_ROW = 2;

  private final SparkSession spark;
  private final Model model;
  private final SolverOptions options;
  private final Warnings listener;

  SolveJob(SparkSession spark, Model model, SolverOptions options) {
    this.spark = spark;
    this.model = model;
    this.options = options;
    this.listener = new Warnings(options.listener());
  }

  private record Solved(Solution solution, Contraction.@Nullable Result contraction) {}

  /** The engine minimises. This turns its figures into the model's own sense. */
  private record Sense(boolean maximize, Listener listener) implements Listener {
    double of(double cost) {
      return maximize ? 0 - cost : cost;
    }

    Round of(Round round) {
      return new Round(
          round.round(),
          round.phase(),
          of(round.dualValue()),
          of(round.lowerBound()),
          of(round.bestCost()),
          round.violation(),
          round.seconds());
    }

    @Override
    public void round(Round round) {
      listener.round(of(round));
    }
  }

  SolveResult run() {
    listener.stage("Reading the model");
    try (Resources resources = new Resources()) {
      ModelInputs inputs = ModelInputs.read(spark, model, listener);
      resources.add(inputs::close);
      List<Resource> rows = inputs.resources();
      SparkEngine<ModelPlans, ModelBlock> engine =
          new SparkEngine<>(
              inputs.pieces(),
              ModelPacking.of(inputs.variables(), inputs.solved(), rows, options.method()),
              listener);
      resources.add(engine::close);
      listener.stage("Measuring the subsystems");
      long began = System.nanoTime();
      Census census = takeCensus(engine, rows.size());
      // Where that takes inner solves, it is on the clock.
      Duration measuring = Duration.ofNanos(census.solved() > 0 ? System.nanoTime() - began : 0);
      SolverOptions remaining =
          options
              .timeLimit()
              .map(
                  limit ->
                      options.withTimeLimit(
                          Collections.max(List.of(limit.minus(measuring), Duration.ofMillis(1)))))
              .orElse(options);
      ModelProblem problem = new ModelProblem(rows, census);
      Sense sense = new Sense(inputs.maximize(), listener);
      Solved solved;
      try {
        solved = solve(engine, problem, remaining.withListener(sense));
      } finally {
        if (census.solved() > 0 && !spark.sparkContext().isStopped()) {
          engine.forEachBlock(ModelBlock::release);
        }
      }
      JavaRDD<SolvedBlock> blocks =
          engine.results((index, block, state) -> new SolvedBlock(block, state.plans()));
      SolvedBlock.Audit audit =
          Partitions.collect(blocks, SolvedBlock::audit).stream()
              .reduce(SolvedBlock.Audit::plus)
              .orElseThrow();
      Solution solution = solved.solution();
      if (solution.termination() != Termination.GAP) {
        problem
            .earlyStops(solution.cost() - solution.certificate().bound())
            .ifPresent(listener::warning);
      }
      return new SolveResult(
          spark,
          new SolveResult.Tables(
              SolutionTables.solution(spark, blocks),
              SolutionTables.rows(spark, rows, audit.load(), solution.certificate().prices()),
              SolutionTables.rounds(spark, solution.rounds().stream().map(sense::of).toList())),
          summary(census, problem, solved, sense, audit.violation(rows), measuring),
          model.locations(),
          resources.handOver());
    }
  }

  private Census takeCensus(SparkEngine<ModelPlans, ModelBlock> engine, int rows) {
    boolean withRanks = options.method() == Method.CONTRACTION;
    Census census =
        engine.fromBlocks(block -> Census.of(block, withRanks)).stream()
            .reduce(Census::plus)
            .orElseThrow();
    String size =
        String.format(
            Locale.ROOT, "%,d subsystems and %,d coupling rows", census.subsystems(), rows);
    if (census.subsystems() < (long) FEW_FOR_A_ROW * rows) {
      listener.warning(
          "the model has "
              + size
              + ", and the method needs many more subsystems than rows: the bound is valid, but the gap may be wide, and a solution may be missed");
    }
    listener.stage("Solving " + size);
    return census;
  }

  private static Solved solve(Engine engine, ModelProblem problem, SolverOptions options) {
    if (options.method() == Method.AUTO) {
      return new Solved(Auto.solve(engine, problem, options, problem.endgame()), null);
    }
    Contraction.Result result = Contraction.solve(engine, problem, options, problem.endgame());
    return new Solved(result.solution(), result);
  }

  private SolveSummary summary(
      Census census,
      ModelProblem problem,
      Solved solved,
      Sense sense,
      double violation,
      Duration measuring) {
    Map<String, Object> used = new LinkedHashMap<>(model.describe());
    used.putAll(options.describe());
    Solution solution = solved.solution();
    Contraction.Result contraction = solved.contraction();
    return new SolveSummary(
        "ok",
        options.method(),
        solution.termination().label(),
        sense.maximize() ? "max" : "min",
        census.subsystems(),
        census.variables(),
        problem.rowCosts().size(),
        sense.of(solution.cost()),
        sense.of(solution.certificate().bound()),
        solution.gap(),
        violation,
        problem.dualityGapBound().orElse(null),
        problem.applied(contraction),
        contraction == null
            ? null
            : new SolveSummary.Contraction(
                contraction.rho(),
                problem.rank(),
                Objects.requireNonNullElse(contraction.rounded(), 0),
                contraction.repaired(),
                contraction.performanceBound()),
        solution.rounds().size(),
        solution.seconds() + (double) measuring.toNanos() / 1e9,
        listener.all(),
        used);
  }
}
