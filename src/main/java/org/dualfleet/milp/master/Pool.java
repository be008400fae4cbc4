package org.dualfleet.milp.master;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dualfleet.api.Subsystem;
import org.dualfleet.core.primal.MasterContext;
import org.dualfleet.milp.model.Part;
import org.dualfleet.milp.solver.ModelBlock;
import org.dualfleet.milp.solver.ModelPlanner;
import org.jspecify.annotations.Nullable;

/**
 * The subsystems that are nearest to changing their plans, on the driver with the plans that they
 * have shown so far. Of all the others, the rest, it holds only sums.
 */
final class Pool {
  /** The cost and the load of some plans. */
  record Sum(double cost, double[] load) implements Serializable {}

  /** A subsystem in the pool. */
  static final class Member implements Serializable {
    private static final long serialVersionUID = 1;

    final int index;
    final Part part;
    final List<double[]> candidates = new ArrayList<>();

    /** The plan that its block holds; one of the candidates. */
    double[] current;

    Member(int index, Part part, double[] current) {
      this.index = index;
      this.part = part;
      this.current = current;
      candidates.add(current);
    }

    /** Adds a candidate unless it is known; returns whether it was new. */
    boolean offer(double[] values) {
      return candidates.stream().noneMatch(known -> Arrays.equals(known, values))
          && candidates.add(values);
    }
  }

  /**
   * A block's part of the pool.
   *
   * @param members by ascending index
   * @param rest the current plans of its other subsystems; null if there are none
   */
  record Share(List<Member> members, @Nullable Sum rest) implements Serializable {}

  /**
   * A block's inner solutions.
   *
   * @param bound the sum of all inner problems' proven bounds
   * @param unproved by how much the answers lie above that
   */
  record Answers(double bound, double unproved, List<double[]> ofMembers, Sum ofRest)
      implements Serializable {}

  final List<Share> shares;
  final List<Member> members;

  /**
   * @param quota the most members from one block
   */
  Pool(MasterContext context, double[] prices, int quota) {
    shares = context.ask((block, planner) -> nominate((ModelPlanner) planner, prices, quota));
    members = shares.stream().flatMap(share -> share.members().stream()).toList();
  }

  boolean holdsAll() {
    return shares.stream().allMatch(share -> share.rest() == null);
  }

  /** Whether it also knows each subsystem's set, so that it can prove things of the problem. */
  boolean holdsWholeModel() {
    return holdsAll() && members.stream().allMatch(member -> member.part.custom() == null);
  }

  /** Adds the use of the rest's current plans to a load, and returns their cost. */
  double bookRest(double[] load) {
    double cost = 0;
    for (Share share : shares) {
      Sum rest = share.rest();
      if (rest != null) {
        cost += rest.cost();
        Arrays.setAll(load, row -> load[row] + rest.load()[row]);
      }
    }
    return cost;
  }

  /** Solves every inner problem. */
  List<Answers> price(MasterContext context, double[] prices) {
    int[][] indices = indices();
    return context.ask((block, planner) -> answer((ModelPlanner) planner, prices, indices[block]));
  }

  /** Offers a plan for each member, in their order, to the solve. */
  void propose(MasterContext context, String phase, List<double[]> plans) {
    List<Map<Integer, double[]>> changes = new ArrayList<>();
    Iterator<double[]> next = plans.iterator();
    for (Share share : shares) {
      Map<Integer, double[]> ofBlock = new TreeMap<>();
      for (Member member : share.members()) {
        double[] plan = next.next();
        if (!Arrays.equals(plan, member.current)) {
          ofBlock.put(member.index, plan);
        }
      }
      changes.add(ofBlock);
    }
    if (context.propose(
        phase, (block, planner) -> assign((ModelPlanner) planner, changes.get(block)))) {
      for (int k = 0; k < members.size(); k++) {
        members.get(k).current = plans.get(k);
        members.get(k).offer(plans.get(k));
      }
    }
  }

  private int[][] indices() {
    return shares.stream()
        .map(share -> share.members().stream().mapToInt(member -> member.index).toArray())
        .toArray(int[][]::new);
  }

  private static Share nominate(ModelPlanner planner, double[] prices, int quota) {
    ModelBlock block = planner.block;
    double[] margins =
        IntStream.range(0, block.size()).mapToDouble(i -> margin(planner, i, prices)).toArray();
    BitSet chosen = new BitSet();
    IntStream.range(0, block.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> margins[i]))
        .limit(quota)
        .forEach(chosen::set);
    List<Member> members = new ArrayList<>();
    double[] load = new double[block.rowCount];
    double cost = 0;
    for (int i = 0; i < block.size(); i++) {
      double[] current = planner.family(i).values(i);
      if (chosen.get(i)) {
        Member member = new Member(i, block.part(i), current);
        planner.family(i).alternatives(i, prices).forEach(member::offer);
        members.add(member);
      } else {
        cost += block.variables.book(block.first[i], current, load);
      }
    }
    return new Share(members, members.size() == block.size() ? null : new Sum(cost, load));
  }

  /** What a subsystem loses by its next best plan; negative if the current one is not the best. */
  private static double margin(ModelPlanner planner, int i, double[] prices) {
    double[] current = planner.family(i).values(i);
    double margin = Double.POSITIVE_INFINITY;
    for (double[] other : planner.family(i).alternatives(i, prices)) {
      if (!Arrays.equals(other, current)) {
        double loss = 0;
        for (int k = 0; k < other.length; k++) {
          loss +=
              (other[k] - current[k])
                  * planner.block.variables.weight(planner.block.first[i] + k, prices);
        }
        margin = Math.min(margin, loss);
      }
    }
    return margin;
  }

  private static Answers answer(ModelPlanner planner, double[] prices, int[] members) {
    ModelBlock block = planner.block;
    List<double[]> ofMembers = new ArrayList<>();
    double[] load = new double[block.rowCount];
    double cost = 0;
    double bound = 0;
    double unproved = 0;
    for (int i = 0; i < block.size(); i++) {
      Subsystem.Answer answer = planner.family(i).answer(i, prices);
      bound += answer.bound();
      unproved -= answer.bound();
      for (int k = 0; k < answer.values().length; k++) {
        unproved +=
            answer.values()[k] == 0
                ? 0
                : answer.values()[k] * block.variables.weight(block.first[i] + k, prices);
      }
      if (Arrays.binarySearch(members, i) >= 0) {
        ofMembers.add(answer.values());
      } else {
        cost += block.variables.book(block.first[i], answer.values(), load);
      }
    }
    return new Answers(bound, unproved, ofMembers, new Sum(cost, load));
  }

  private static int assign(ModelPlanner planner, Map<Integer, double[]> plans) {
    plans.forEach((i, values) -> planner.family(i).assign(i, values));
    return plans.size();
  }
}
