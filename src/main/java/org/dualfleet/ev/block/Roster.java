package org.dualfleet.ev.block;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Charger;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Rules;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * {@link Member}s packed into primitive arrays: about 150 bytes each, and quick to serialise. The
 * first stays of all subsystems come first, and then the stays that follow a trip.
 */
public final class Roster implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int LONGS = 3;
  private static final int DOUBLES = 10;
  private static final int INTS = 7;
  private static final int CHARGER = 4;

  private final byte[] ids;
  private final int[] idEnds;
  private final long[] longs;
  private final double[] doubles;
  private final int[] ints;

  /** Empty if every charger is the paper's. */
  private final double[] chargers;

  private final Stay.@Nullable History[] histories;

  private final int subsystems;

  /** Each is empty if no stay has one, or in {@code stated} none but its initial level. */
  private final int[] next;

  private final double[] trips;
  private final double[] stated;
  private final Outlet[] outlets;

  /** The stays that begin in the slot in which one before them ends. */
  private final BitSet sharesSlot = new BitSet();

  Roster(List<Member> firsts) {
    subsystems = firsts.size();
    List<Member> members = new ArrayList<>(firsts);
    IntStream.Builder links = IntStream.builder();
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      Member later = member.next();
      links.add(later == null ? -1 : members.size());
      if (later != null) {
        sharesSlot.set(
            members.size(),
            later.vehicle().first()
                < member.vehicle().first() + Math.max(member.vehicle().slots(), 1));
        members.add(later);
      }
    }
    int size = members.size();
    next = size == subsystems ? new int[0] : links.build().toArray();
    trips =
        members.stream().allMatch(member -> Double.isNaN(member.tripKwh()))
            ? new double[0]
            : members.stream().mapToDouble(Member::tripKwh).toArray();
    stated =
        members.stream().allMatch(member -> member.statedKwh() == member.vehicle().initialKwh())
            ? new double[0]
            : members.stream().mapToDouble(Member::statedKwh).toArray();
    outlets =
        members.stream().allMatch(member -> member.outlet().equals(Outlet.UNKNOWN))
            ? new Outlet[0]
            : members.stream().map(Member::outlet).toArray(Outlet[]::new);
    ByteArrayOutputStream text = new ByteArrayOutputStream(12 * size);
    idEnds = new int[size];
    longs = new long[size * LONGS];
    doubles = new double[size * DOUBLES];
    ints = new int[size * INTS];
    boolean plain =
        members.stream().allMatch(member -> member.vehicle().charger().equals(Charger.ON_OFF));
    chargers = new double[plain ? 0 : size * CHARGER];
    boolean continued = members.stream().anyMatch(member -> member.history() != null);
    histories = new Stay.History[continued ? size : 0];
    for (int i = 0; i < size; i++) {
      Member member = members.get(i);
      text.writeBytes(member.id().getBytes(StandardCharsets.UTF_8));
      idEnds[i] = text.size();
      longs[i * LONGS] = member.key();
      longs[i * LONGS + 1] = member.arrival();
      longs[i * LONGS + 2] = member.departure();
      pack(i, member.vehicle());
      if (continued) {
        histories[i] = member.history();
      }
    }
    ids = text.toByteArray();
  }

  private void pack(int i, Vehicle v) {
    double[] reals = {
      v.chargeKw(), v.dischargeKw(), v.upKwh(), v.downKwh(), v.initialKwh(),
      v.capacityKwh(), v.minKwh(), v.targetKwh(), v.dueKwh(), v.wearPerMwh()
    };
    Rules r = v.rules();
    int[] counts = {
      v.node(), v.first(), v.slots(), r.minRunSlots(), r.starts(), r.running(), r.owedSlots()
    };
    System.arraycopy(reals, 0, doubles, i * DOUBLES, DOUBLES);
    System.arraycopy(counts, 0, ints, i * INTS, INTS);
    if (chargers.length > 0) {
      Charger c = v.charger();
      System.arraycopy(
          new double[] {c.minKw(), c.firstShare(), c.lastShare(), c.minRunSlots()},
          0,
          chargers,
          i * CHARGER,
          CHARGER);
    }
  }

  private Charger charger(int i) {
    int c = i * CHARGER;
    return chargers.length == 0
        ? Charger.ON_OFF
        : new Charger(chargers[c], chargers[c + 1], chargers[c + 2], chargers[c + 3]);
  }

  int node(int i) {
    return ints[i * INTS];
  }

  boolean modulates(int i) {
    return chargers.length > 0 && !Double.isNaN(chargers[i * CHARGER]);
  }

  Vehicle vehicle(int i) {
    int d = i * DOUBLES;
    int n = i * INTS;
    return new Vehicle(
        ints[n],
        ints[n + 1],
        ints[n + 2],
        doubles[d],
        doubles[d + 1],
        doubles[d + 2],
        doubles[d + 3],
        doubles[d + 4],
        doubles[d + 5],
        doubles[d + 6],
        doubles[d + 7],
        doubles[d + 8],
        doubles[d + 9],
        Rules.of(ints[n + 3], ints[n + 4], ints[n + 5], ints[n + 6]),
        charger(i),
        next(i) < 0 ? Double.NaN : trips[i],
        0);
  }

  /** Whether two stays are on one node and have a slot in common. */
  boolean meet(int i, int other) {
    return ints[i * INTS] == ints[other * INTS] && haveSlotInCommon(i, other);
  }

  boolean haveSlotInCommon(int i, int other) {
    int a = i * INTS;
    int b = other * INTS;
    return ints[a + 1] < ints[b + 1] + ints[b + 2] && ints[b + 1] < ints[a + 1] + ints[a + 2];
  }

  Member member(int i) {
    if (next(i) < 0) {
      return member(i, null);
    }
    int[] stays = staysOf(i);
    Member member = member(stays[stays.length - 1], null);
    for (int k = stays.length - 2; k >= 0; k--) {
      member = member(stays[k], member);
    }
    return member;
  }

  private Member member(int i, @Nullable Member later) {
    int from = i == 0 ? 0 : idEnds[i - 1];
    String id = new String(ids, from, idEnds[i] - from, StandardCharsets.UTF_8);
    Vehicle vehicle = vehicle(i);
    return new Member(
        id,
        key(i),
        vehicle,
        longs[i * LONGS + 1],
        longs[i * LONGS + 2],
        stated.length == 0 ? vehicle.initialKwh() : stated[i],
        trips.length == 0 ? Double.NaN : trips[i],
        outlets.length == 0 ? Outlet.UNKNOWN : outlets[i],
        history(i),
        later);
  }

  /** A stay and those that trips lead on to, in order. */
  int[] staysOf(int i) {
    return IntStream.iterate(i, stay -> stay >= 0, this::next).toArray();
  }

  /** The stay that a trip leads to, or -1. */
  int next(int i) {
    return next.length == 0 ? -1 : next[i];
  }

  /** {@link #next} of each; empty if none has one. Not to be changed. */
  int[] links() {
    return next;
  }

  boolean sharesSlot(int i) {
    return sharesSlot.get(i);
  }

  int subsystems() {
    return subsystems;
  }

  long key(int i) {
    return longs[i * LONGS];
  }

  Stay.@Nullable History history(int i) {
    return histories.length == 0 ? null : histories[i];
  }

  int stays() {
    return idEnds.length;
  }
}
