package org.dualfleet.milp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.api.Method;
import org.dualfleet.api.Resource;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Subsystem;
import org.dualfleet.core.Auto;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.core.round.LocalEngine;
import org.dualfleet.core.round.Solution;
import org.dualfleet.milp.master.ModelProblem;
import org.dualfleet.milp.model.ModelBatch;
import org.dualfleet.milp.model.Piece;
import org.dualfleet.milp.model.Variables;
import org.dualfleet.milp.solver.Census;
import org.dualfleet.milp.solver.ModelBlock;
import org.dualfleet.milp.solver.ModelPacking;
import org.dualfleet.milp.solver.ModelPlans;
import org.dualfleet.milp.solver.SolvedBlock;

/** Builds small models, and solves them without Spark. */
public final class Models {
  public static final double INF = Double.POSITIVE_INFINITY;

  public final List<Resource> rows = new ArrayList<>();
  private final Variables.Builder variables = new Variables.Builder();
  private final List<Piece.Term> terms = new ArrayList<>();
  private final List<ModelBatch> others = new ArrayList<>();

  public Models row(double min, double max) {
    rows.add(new Resource("r" + rows.size(), min, max));
    return this;
  }

  public Models variable(
      String subsystem, String name, double cost, double upper, boolean integer, double... uses) {
    variables.add(subsystem, name, cost, 0, upper, integer);
    IntStream.range(0, uses.length).forEach(row -> variables.use(row, uses[row]));
    return this;
  }

  /** A constraint on the variables x0, x1 and so on. */
  public Models constraint(String subsystem, double min, double max, double... coefficients) {
    String name = "c" + terms.size();
    for (int j = 0; j < coefficients.length; j++) {
      terms.add(new Piece.Term(subsystem, name, "x" + j, coefficients[j], min, max));
    }
    return this;
  }

  public Models with(Subsystem custom) {
    others.add(
        ModelBatch.of(
            custom,
            IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.toMap(row -> "r" + row, row -> row))));
    return this;
  }

  List<Piece> pieces() {
    List<Piece> pieces =
        new ArrayList<>(new ModelBatch(variables.build(), terms, List.of()).pieces());
    others.forEach(batch -> pieces.addAll(batch.pieces()));
    return pieces;
  }

  public List<ModelBlock> blocks(int count, Method method) {
    return new ModelPacking(
            count, rows.stream().map(Resource::name).toList(), method == Method.CONTRACTION)
        .pack(pieces(), Map.of());
  }

  /** A solve whose plans have passed the audit. */
  public record Solved(
      Solution solution,
      Contraction.Result contraction,
      ModelProblem problem,
      List<SolvedBlock.Value> values) {
    public double cost() {
      return solution.cost();
    }

    public double bound() {
      return solution.certificate().bound();
    }

    public List<String> applied() {
      return problem.applied(contraction);
    }
  }

  public Solved solve(Method method) {
    return solve(SolverOptions.defaults().withMethod(method), 1);
  }

  public Solved solve(SolverOptions options, int count) {
    List<ModelBlock> blocks = blocks(count, options.method());
    try {
      ModelProblem problem = problem(blocks);
      LocalEngine<ModelPlans> engine = new LocalEngine<>(blocks);
      Contraction.Result contraction =
          options.method() == Method.AUTO
              ? null
              : Contraction.solve(engine, problem, options, problem.endgame());
      Solution solution =
          contraction == null
              ? Auto.solve(engine, problem, options, problem.endgame())
              : contraction.solution();
      List<SolvedBlock> solved =
          IntStream.range(0, count)
              .mapToObj(k -> new SolvedBlock(blocks.get(k), engine.state(k).plans()))
              .toList();
      SolvedBlock.Audit audit =
          solved.stream().map(SolvedBlock::audit).reduce(SolvedBlock.Audit::plus).orElseThrow();
      assertThat(audit.violation(rows)).isLessThan(1e-6);
      assertThat(audit.cost()).isCloseTo(solution.cost(), within(1e-6));
      return new Solved(
          solution, contraction, problem, solved.stream().flatMap(SolvedBlock::values).toList());
    } finally {
      blocks.forEach(ModelBlock::release);
    }
  }

  public ModelProblem problem(List<ModelBlock> blocks) {
    return new ModelProblem(
        rows,
        blocks.stream().map(block -> Census.of(block, true)).reduce(Census::plus).orElseThrow());
  }

  /** The optimum of the whole model, built apart from the code under test; infinite if none. */
  public double optimum() {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("SCIP");
    Variables all = variables.build();
    List<MPConstraint> coupling =
        rows.stream().map(row -> solver.makeConstraint(row.min(), row.max())).toList();
    Map<String, MPVariable> byName = new HashMap<>();
    for (int j = 0; j < all.size(); j++) {
      MPVariable x = solver.makeVar(all.lower()[j], all.upper()[j], all.integer()[j], "");
      byName.put(all.subsystem()[j] + "/" + all.name()[j], x);
      solver.objective().setCoefficient(x, all.cost()[j]);
      for (int entry = all.start()[j]; entry < all.start()[j + 1]; entry++) {
        coupling.get(all.row()[entry]).setCoefficient(x, all.amount()[entry]);
      }
    }
    Map<String, MPConstraint> own = new HashMap<>();
    for (Piece.Term term : terms) {
      own.computeIfAbsent(term.constraint(), name -> solver.makeConstraint(term.min(), term.max()))
          .setCoefficient(byName.get(term.subsystem() + "/" + term.variable()), term.coefficient());
    }
    MPSolverParameters exact = new MPSolverParameters();
    exact.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    double optimum =
        solver.solve(exact) == MPSolver.ResultStatus.OPTIMAL ? solver.objective().value() : INF;
    solver.delete();
    return optimum;
  }
}
