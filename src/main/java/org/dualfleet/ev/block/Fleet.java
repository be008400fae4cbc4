package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.core.problem.Packing;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.model.SoftLimits;
import org.dualfleet.ev.solver.Market;

/** How a fleet's vehicles, and the nodes that are not shared, are packed into blocks. */
public final class Fleet implements Packing<Member, Fleet.Parcel, FleetBlock> {
  private static final long serialVersionUID = 1;

  final Horizon horizon;
  final Market market;
  final SoftLimits soft;
  final GridRows shared;
  final Layout layout;

  /** Vehicles and nodes on their way to a block. */
  public record Parcel(Roster vehicles, Grid nodes) implements Serializable {}

  /**
   * For a layout.
   *
   * @param market of the vehicles outside all sites
   * @param sharedNodes those that the layout leaves with the driver
   */
  public Fleet(Horizon horizon, Market market, SoftLimits soft, Layout layout, Grid sharedNodes) {
    this.horizon = horizon;
    this.market = market;
    this.soft = soft;
    this.layout = layout;
    this.shared = GridRows.of(sharedNodes);
  }

  @Override
  public int blocks() {
    return layout.blocks();
  }

  @Override
  public int blockOf(Member member) {
    return layout.blockOf(member.vehicle().node(), member.key());
  }

  @Override
  public Parcel batch(List<Member> members) {
    return new Parcel(new Roster(members), Grid.of(horizon.slots(), Stream.empty()));
  }

  /** Those of some nodes that blocks hold, by block. */
  public Map<Integer, Parcel> parcels(Grid nodes) {
    Map<Integer, Parcel> parcels = new HashMap<>();
    nodes
        .split(layout::holderOf)
        .forEach((block, part) -> parcels.put(block, new Parcel(new Roster(List.of()), part)));
    parcels.remove(Layout.DRIVER);
    return parcels;
  }

  @Override
  public FleetBlock block(List<Parcel> parcels) {
    List<Member> members = new ArrayList<>();
    for (Parcel parcel : parcels) {
      Roster batch = parcel.vehicles();
      IntStream.range(0, batch.subsystems()).mapToObj(batch::member).forEach(members::add);
    }
    members.sort(Member.ORDER);
    IntUnaryOperator componentOf = i -> layout.componentOf(members.get(i).vehicle().node());
    int[] componentStarts =
        IntStream.range(0, members.size())
            .filter(i -> i == 0 || componentOf.applyAsInt(i) != componentOf.applyAsInt(i - 1))
            .toArray();
    Grid nodes =
        shared.grid.joinedBy(
            parcels.stream().map(Parcel::nodes).toList(),
            members.stream().flatMap(Member::stays).mapToInt(stay -> stay.vehicle().node()));
    return new FleetBlock(members, componentStarts, nodes, this);
  }
}
