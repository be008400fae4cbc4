package org.dualfleet.ev;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.core.Packing;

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
  public Roster parcel(List<Member> members) {
    return new Roster(members);
  }

  @Override
  public FleetBlock block(List<Roster> parcels) {
    List<Member> members = new ArrayList<>();
    parcels.forEach(
        parcel -> IntStream.range(0, parcel.size()).mapToObj(parcel::member).forEach(members::add));
    return new FleetBlock(members, horizon, tariff, gridParents);
  }
}
