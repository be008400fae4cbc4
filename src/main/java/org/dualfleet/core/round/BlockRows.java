package org.dualfleet.core.round;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.OwnRows;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Use;

/**
 * A block's local rows, and who moves their prices.
 *
 * @param fixed of the block's {@link OwnRows}
 * @param costs the problem's own
 * @param aim those that the block works toward: the same, unless the method has contracted them
 * @param dropped the rows that cannot bind
 * @param shared the rows whose prices come from the driver
 * @param place for each local row, its place in the {@link SharedRows} or -1
 * @param whole the statistics of the shared rows over all blocks, by their place
 */
public record BlockRows(
    RowStatistics statistics,
    FixedCosts fixed,
    RowCosts costs,
    RowCosts aim,
    List<Component> components,
    BitSet dropped,
    int[] shared,
    int[] place,
    RowStatistics whole)
    implements Serializable {

  /**
   * As far as the block alone can tell: each row is listed with every component that touches it.
   */
  static BlockRows measure(Block<?> block, Planner planner) {
    RowStatistics statistics = new RowStatistics(block.priceScales());
    int size = statistics.scale().length;
    int[] starts = block.componentStarts();
    int[] lastTouch = new int[size];
    Arrays.fill(lastTouch, -1);
    List<Component> components = new ArrayList<>();
    Use least = new Use();
    Use most = new Use();
    for (int k = 0; k < starts.length; k++) {
      int end = k + 1 < starts.length ? starts[k + 1] : block.size();
      IntStream.Builder touched = IntStream.builder();
      for (int i = starts[k]; i < end; i++) {
        planner.reach(i, least, most);
        statistics.add(least, most, planner.divisible(i));
        for (int entry = 0; entry < least.size(); entry++) {
          if (lastTouch[least.row(entry)] != k) {
            lastTouch[least.row(entry)] = k;
            touched.add(least.row(entry));
          }
        }
      }
      components.add(new Component(k, starts[k], end, touched.build().sorted().toArray()));
    }
    OwnRows own = block.ownRows();
    FixedCosts fixed =
        new FixedCosts(own.costs(), statistics.from(block.rows().length), own.fixedPenalty());
    return new BlockRows(
        statistics,
        fixed,
        fixed.costs,
        fixed.costs,
        components,
        new BitSet(),
        new int[0],
        new int[0],
        statistics);
  }

  /**
   * The {@link #measure}d rows, once the driver has seen all blocks.
   *
   * @param given the costs of the rows that the driver knows
   * @param places for each of them its place among the shared rows, or {@link ProblemStructure#OWN}
   *     or {@link ProblemStructure#DROPPED}
   */
  BlockRows within(RowCosts given, int[] places, RowStatistics whole) {
    RowCosts all = given.followedBy(fixed.costs);
    int[] place = Arrays.copyOf(places, all.size());
    for (int row = places.length; row < place.length; row++) {
      place[row] = statistics.canBind(all, row) ? ProblemStructure.OWN : ProblemStructure.DROPPED;
    }
    BitSet dropped = new BitSet();
    IntStream.range(0, place.length)
        .forEach(row -> dropped.set(row, place[row] == ProblemStructure.DROPPED));
    List<Component> owners = new ArrayList<>();
    for (Component c : components) {
      int[] own =
          Arrays.stream(c.ownRows()).filter(row -> place[row] == ProblemStructure.OWN).toArray();
      owners.add(new Component(c.index(), c.first(), c.end(), own));
    }
    int[] shared = IntStream.range(0, place.length).filter(row -> place[row] >= 0).toArray();
    return new BlockRows(statistics, fixed, all, all, owners, dropped, shared, place, whole);
  }

  BlockRows aimingAt(RowCosts aim) {
    return new BlockRows(statistics, fixed, costs, aim, components, dropped, shared, place, whole);
  }

  /** The rows of all components. */
  public int[] own() {
    return components.stream().flatMapToInt(each -> Arrays.stream(each.ownRows())).toArray();
  }

  /** The block's part of a row's total range. */
  public double share(int row) {
    return place[row] < 0 ? 1 : statistics.totalRange(row) / whole.totalRange(place[row]);
  }

  /** The {@link #aim}, with each shared peak beginning at its level. */
  public RowCosts aimAtLevels(SharedRows terms) {
    return aim.withPeaksRaised(row -> place[row] < 0 ? 0 : terms.level()[place[row]]);
  }

  /** The costs within which a block with this load works in a round. */
  RowCosts allotment(SharedRows terms, int block, double[] load) {
    boolean afresh = terms.split() == SharedRows.Split.LIMIT_BY_SHARE;
    return aimAtLevels(terms)
        .shifted(
            (row, limit, side) -> {
              int k = place[row];
              if (k < 0) {
                return limit;
              }
              double kept = afresh ? 0 : load[row];
              double total = afresh ? 0 : terms.load()[k];
              double part = share(row) * (limit - total);
              if (terms.split() == SharedRows.Split.ROOM_TO_OWNER) {
                double easy = whole.easyChange(k);
                double owners = Math.max(-easy, Math.min(limit - total, easy));
                part =
                    share(row) * (limit - total - owners)
                        + (terms.rowOwner()[k] == block ? owners : 0);
              }
              // Every block may pass its allotment by the slack. Taking that off leaves them most
              // of one slack between them, which is still far above the rounding of their sums.
              return kept
                  + part
                  + side * (0.9 * share(row) * aim.slackAt(total) - aim.slackAt(kept));
            });
  }
}
