package org.dualfleet.ev.block;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.Market;
import org.jspecify.annotations.Nullable;

/** What the planners of both kinds of charger share: the vehicles, and the rows above them. */
abstract class VehiclePlanner implements Planner {
  private static final int HASH_BITS = 7;

  final FleetBlock block;
  final Shortfall shortfall;

  private final Paths upperPaths;
  private final Paths lowerPaths;
  private final Paths meterPaths;

  /** Stays lately asked for, by a hash. Calls in a row are mostly about those of one vehicle. */
  private final @Nullable Vehicle[] unpacked = new Vehicle[1 << HASH_BITS];

  private final int[] unpackedStay = new int[1 << HASH_BITS];

  /** It sees the lines whose first rows pass a test. */
  VehiclePlanner(FleetBlock block, IntPredicate lines) {
    this.block = block;
    this.shortfall = block.market.shortfall;
    this.upperPaths = new Paths(block.grid, RowKind.UPPER, lines);
    this.lowerPaths = new Paths(block.grid, RowKind.LOWER, lines);
    this.meterPaths = new Paths(block.grid, RowKind.METER, lines);
  }

  final Vehicle listed(int i) {
    int place = (i * 0x9E3779B9) >>> (Integer.SIZE - HASH_BITS);
    Vehicle vehicle = unpacked[place];
    if (vehicle == null || unpackedStay[place] != i) {
      vehicle = block.roster.vehicle(i);
      unpacked[place] = vehicle;
      unpackedStay[place] = i;
    }
    return vehicle;
  }

  /** The first row of each upper limit above a vehicle. */
  final int[] upper(int i) {
    return upperPaths.of(block.nodeOf(i));
  }

  final int[] lower(int i) {
    return lowerPaths.of(block.nodeOf(i));
  }

  /** Likewise of its site's meter, if it has one. */
  final int[] meter(int i) {
    return meterPaths.of(block.nodeOf(i));
  }

  final Market market(int i) {
    return block.marketOf(i);
  }

  /**
   * The slots for which a run in progress has to go on. It is urged to, not forced: the grid may
   * forbid it.
   */
  static int owedSlots(Vehicle vehicle) {
    return Math.min(vehicle.rules().owedSlots(), vehicle.slots());
  }

  /** For each of those slots: above any price, and below any shortfall. */
  final double urge(Vehicle vehicle) {
    return shortfall.least(vehicle) / 2;
  }

  /** What it weighs to charge so many slots later, at full power. */
  final double impatience(int i, double slots) {
    return VehicleTuning.IMPATIENCE * market(i).scale * listed(i).chargeKw() * slots;
  }

  @Override
  public final double floor(int i) {
    return market(i).relaxed().floor(listed(i));
  }

  @Override
  public final double ceiling(int i) {
    Vehicle vehicle = listed(i);
    return market(i).dearestBill(vehicle) + shortfall.at(vehicle, vehicle.initialKwh());
  }

  @Override
  public final int rival(int i, SplittableRandom random) {
    return block.neighbour(i, random);
  }
}
