package org.dualfleet.ev.block;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.dualfleet.ev.model.Charger;
import org.dualfleet.ev.model.Rules;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Vehicle;
import org.jspecify.annotations.Nullable;

/** {@link Member}s packed into primitive arrays: about 150 bytes each, and quick to serialise. */
public final class Roster implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int LONGS = 3;
  private static final int DOUBLES = 10;
  private static final int INTS = 8;
  private static final int CHARGER = 4;

  private final byte[] ids;
  private final int[] idEnds;
  private final long[] longs;
  private final double[] doubles;
  private final int[] ints;

  /** Empty if every charger is the paper's. */
  private final double[] chargers;

  private final Stay.@Nullable History[] histories;

  Roster(List<Member> members) {
    int size = members.size();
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
      pack(i, member.vehicle(), member.connector());
      if (continued) {
        histories[i] = member.history();
      }
    }
    ids = text.toByteArray();
  }

  private void pack(int i, Vehicle v, int connector) {
    double[] reals = {
      v.chargeKw(), v.dischargeKw(), v.upKwh(), v.downKwh(), v.initialKwh(),
      v.capacityKwh(), v.minKwh(), v.targetKwh(), v.dueKwh(), v.wearPerMwh()
    };
    Rules r = v.rules();
    int[] counts = {
      v.node(),
      v.first(),
      v.slots(),
      r.minRunSlots(),
      r.starts(),
      r.running(),
      r.owedSlots(),
      connector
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
        0);
  }

  Member member(int i) {
    int from = i == 0 ? 0 : idEnds[i - 1];
    String id = new String(ids, from, idEnds[i] - from, StandardCharsets.UTF_8);
    return new Member(
        id,
        key(i),
        vehicle(i),
        longs[i * LONGS + 1],
        longs[i * LONGS + 2],
        ints[i * INTS + INTS - 1],
        history(i));
  }

  long key(int i) {
    return longs[i * LONGS];
  }

  Stay.@Nullable History history(int i) {
    return histories.length == 0 ? null : histories[i];
  }

  int size() {
    return idEnds.length;
  }
}
