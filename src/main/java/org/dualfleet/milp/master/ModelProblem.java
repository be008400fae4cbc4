package org.dualfleet.milp.master;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualfleet.api.Resource;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.core.primal.Endgame;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.milp.solver.Census;
import org.dualfleet.milp.solver.Ranks;
import org.jspecify.annotations.Nullable;

/** The coupling rows of a general model, and which of the paper's results its structure admits. */
public final class ModelProblem implements Problem {
  /** By how much a solution may pass a coupling row's limit. */
  public static final double SLACK = 1e-7;

  private final List<Resource> rows;
  private final Census census;
  private final RowCosts limits;
  private final int[] ranks;
  private final int rank;
  private final PoolEndgame endgame;

  public ModelProblem(List<Resource> rows, Census census) {
    this.rows = rows;
    this.census = census;
    limits =
        RowCosts.ofLimits(
            rows.stream().mapToDouble(Resource::min).toArray(),
            rows.stream().mapToDouble(Resource::max).toArray(),
            SLACK);
    Ranks measured = census.ranks();
    rank = measured == null ? rows.size() : measured.ofAll();
    ranks =
        IntStream.range(0, rows.size())
            .map(row -> measured == null ? rank : measured.ofRow(row))
            .toArray();
    endgame = new PoolEndgame(this, census);
  }

  @Override
  public RowCosts rowCosts() {
    return limits;
  }

  @Override
  public String describe(int row) {
    return "row '" + rows.get(row).name() + "'";
  }

  @Override
  public int rank(int row) {
    return ranks[row];
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public boolean allowsZeroing() {
    return census.zeroable() && rows.stream().allMatch(row -> row.min() <= 0);
  }

  /**
   * A bound that passes a possible cost by less than its own rounding does not count as passing it.
   */
  @Override
  public double roundUp(double bound) {
    double steps = (bound - census.constant()) / census.costStep();
    return Double.isFinite(steps)
        ? Math.max(
            bound,
            census.constant()
                + census.costStep() * Math.ceil(steps - 1e-6 - 1e-9 * Math.abs(steps)))
        : bound;
  }

  /** Why the bound may be weak, if the last inner searches left some of the cost unproved. */
  public Optional<String> earlyStops(double gapInMoney) {
    return Optional.of(endgame.unproved())
        .filter(unproved -> unproved > 0.1 * gapInMoney)
        .map(
            unproved ->
                "inner searches stopped before they proved their answers, and that makes %s of the gap of %s; smaller or tighter subsystems would close it"
                    .formatted((float) (double) unproved, (float) gapInMoney));
  }

  public Endgame endgame() {
    return endgame;
  }

  /**
   * The paper's bound m · max γᵢ on the duality gap. It assumes that any mix of a subsystem's plans
   * is matched by one plan that uses no more. That is certain where doing nothing uses least, and
   * where there is one row with one limit.
   */
  public Optional<Double> dualityGapBound() {
    boolean oneLimit =
        rows.size() == 1
            && (Double.isInfinite(rows.get(0).min()) || Double.isInfinite(rows.get(0).max()));
    return Optional.of(rank * census.largestCostRange())
        .filter(bound -> Double.isFinite(bound) && (oneLimit || allowsZeroing()));
  }

  /** The names, as in docs/paper.md, of the results that a solve has used. */
  public List<String> applied(Contraction.@Nullable Result contraction) {
    Map<String, Boolean> used = new LinkedHashMap<>();
    used.put("duality_gap_bound", dualityGapBound().isPresent());
    if (contraction != null) {
      boolean contracted = !allowsZeroing();
      used.put("contraction", contracted);
      used.put("rank", rank < rows.size());
      used.put(
          "block_structure",
          contracted && Arrays.stream(ranks).anyMatch(ofRow -> 0 < ofRow && ofRow < rank));
      used.put("largest_ranges", contracted);
      used.put("zeroing", !contracted);
      used.put("perturbation", true);
      used.put("convexified_recovery", contraction.rounded() != null);
      used.put("performance_bound", contraction.performanceBound() != null);
    }
    return used.keySet().stream().filter(name -> used.getOrDefault(name, false)).toList();
  }
}
