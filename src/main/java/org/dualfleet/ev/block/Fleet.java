package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Packing;
import org.dualfleet.core.problem.Sharding;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.solver.Market;

/** How a fleet's vehicles are packed into blocks. */
public final class Fleet implements Packing<Member, Roster, FleetBlock> {
  private static final long serialVersionUID = 1;

  private final Horizon horizon;
  private final Market market;
  private final int[] parents;
  private final List<Site> sites;
  private final int[] siteOf;
  private final GridRows rows;
  private final Layout layout;

  public Fleet(Horizon horizon, Tariff tariff, Grid grid, long[] vehiclesPerNode) {
    this(
        horizon,
        tariff,
        grid,
        vehiclesPerNode,
        Sharding.blockSize(Arrays.stream(vehiclesPerNode).sum()));
  }

  Fleet(Horizon horizon, Tariff tariff, Grid grid, long[] vehiclesPerNode, int blockSize) {
    this.horizon = horizon;
    this.market = Market.of(horizon, tariff, grid.sites());
    this.parents = grid.parents();
    this.sites = grid.sites();
    this.siteOf = grid.siteOfNodes();
    this.rows = GridRows.of(grid);
    this.layout = new Layout(grid.parents(), vehiclesPerNode, blockSize);
  }

  public Shortfall shortfall() {
    return market.shortfall;
  }

  @Override
  public int blocks() {
    return layout.blocks();
  }

  @Override
  public int blockOf(Member member) {
    return layout.blockOf(member);
  }

  @Override
  public Roster batch(List<Member> members) {
    return new Roster(members);
  }

  @Override
  public FleetBlock block(List<Roster> batches) {
    List<Member> members = new ArrayList<>();
    batches.forEach(
        batch ->
            IntStream.range(0, batch.subsystems()).mapToObj(batch::member).forEach(members::add));
    members.sort(Member.ORDER);
    int[] componentStarts =
        IntStream.range(0, members.size())
            .filter(
                i ->
                    i == 0
                        || layout.componentOf(members.get(i))
                            != layout.componentOf(members.get(i - 1)))
            .toArray();
    Map<Integer, Market> markets = new HashMap<>(Map.of(Grid.NO_SITE, market));
    LocalGrid grid =
        new LocalGrid(
            members.stream().flatMap(Member::stays).mapToInt(member -> member.vehicle().node()),
            parents,
            rows,
            node -> markets.computeIfAbsent(siteOf[node], site -> market.at(sites.get(site))));
    return new FleetBlock(members, componentStarts, horizon, market, grid);
  }
}
