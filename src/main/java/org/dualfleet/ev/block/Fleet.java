package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.core.Packing;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Tariff;

/** How a fleet's vehicles are packed into blocks. */
public record Fleet(Horizon horizon, Tariff tariff, int[] gridParents, Layout layout)
    implements Packing<Member, Roster, FleetBlock> {

  public Fleet(Horizon horizon, Tariff tariff, Grid grid, long[] vehiclesPerNode) {
    this(horizon, tariff, grid.parents(), new Layout(grid.parents(), vehiclesPerNode));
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
        batch -> IntStream.range(0, batch.size()).mapToObj(batch::member).forEach(members::add));
    return new FleetBlock(members, horizon, tariff, gridParents);
  }
}
