package org.dualfleet.ev.plan;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;
import org.jspecify.annotations.Nullable;

/**
 * Carries a stay from an earlier run into the next, on one assumption: the vehicle has followed the
 * earlier plan for as long as it has been plugged in.
 *
 * @param heedsCorrections whether a changed {@code initial_kwh} moves the level, as it has not
 *     always
 */
public record Continuation(Horizon earlier, Horizon next, boolean heedsCorrections)
    implements Serializable {
  private static final double SLACK_KWH = 1e-9;

  public Continuation(Horizon earlier, Horizon next) {
    this(earlier, next, true);
  }

  /**
   * What the earlier run knows of an id.
   *
   * @param ended the stays that have ended since that run began, as the fleet now has them, in
   *     order
   */
  @DefaultSerializer(JavaSerializer.class)
  public record Past(@Nullable Plan plan, @Nullable LastTrip beforeRun, List<Stay> ended)
      implements Serializable {
    public static final Past UNKNOWN = new Past(null, null);

    public Past(@Nullable Plan plan, @Nullable LastTrip beforeRun) {
      this(plan, beforeRun, List.of());
    }

    /** Of rows that overlap, the first counts. */
    public Past with(Stream<Stay> rows) {
      List<Stay> stays = new ArrayList<>();
      rows.sorted(Comparator.comparingLong(Stay::arrival).thenComparing(Stay::toString))
          .forEachOrdered(
              stay -> {
                if (stays.isEmpty() || stays.get(stays.size() - 1).departure() <= stay.arrival()) {
                  stays.add(stay);
                }
              });
      return new Past(plan, beforeRun, stays);
    }

    Past beforeLastEnded() {
      return new Past(plan, beforeRun, ended.subList(0, ended.size() - 1));
    }

    List<Plan> stays() {
      return plan == null ? List.of() : plan.byStay();
    }
  }

  /** The trip that the vehicle is on, or has last made, at the start of the next horizon. */
  public Optional<LastTrip> lastTrip(Past past) {
    return lastTrip(past, past.stays(), next.epochSecondOf(0));
  }

  /**
   * The fleet's rows say when the vehicle really left, and on what trip. Without them, the earlier
   * run's do.
   *
   * @param known that run's first stays, as far as they may come before the time
   */
  private Optional<LastTrip> lastTrip(Past past, List<Plan> known, long time) {
    if (past.ended().isEmpty()) {
      return past.plan() == null
          ? Optional.ofNullable(past.beforeRun())
          : LastTrip.of(known.stream().map(Plan::vehicle).toList(), (double) time);
    }
    Stay last = past.ended().get(past.ended().size() - 1);
    double levelKwh = planned(last, past.beforeLastEnded(), true).initialKwh() - last.tripKwh();
    return Double.isNaN(levelKwh)
        ? Optional.empty()
        : Optional.of(new LastTrip(last.id(), levelKwh, last.tripKwh()));
  }

  /** The stays at the start of the next horizon. */
  public Itinerary resume(Itinerary itinerary, Past past) {
    List<Stay> stays = new ArrayList<>();
    for (List<Stay> chain : itinerary.chains()) {
      // Where a trip in this horizon leads to a stay, nothing else decides its level.
      stays.add(resume(chain.get(0), past, stays.isEmpty()));
      stays.addAll(chain.subList(1, chain.size()));
    }
    return new Itinerary(stays);
  }

  private Stay resume(Stay stay, Past past, boolean isFirst) {
    Stay resumed = planned(stay, past, isFirst).asMeasured();
    if (Double.isNaN(resumed.initialKwh())) {
      throw new InvalidInputException(
          "vehicle '%s', the stay from %s: initial_kwh is empty, and --previous has no trip that leads to it; give initial_kwh or measured_kwh"
              .formatted(stay.id(), Instant.ofEpochSecond(stay.arrival())));
    }
    return resumed;
  }

  /** Only the first stay in the horizon can follow a trip from before it. */
  private Stay planned(Stay stay, Past past, boolean isFirst) {
    List<Plan> known = past.stays();
    int same = 0;
    while (same < known.size() && !isSame(stay, known.get(same).vehicle())) {
      same++;
    }
    Optional<LastTrip> trip =
        lastTrip(past, known.subList(0, same), Math.min(stay.arrival(), next.epochSecondOf(0)))
            .filter(unused -> isFirst);
    Stay arrived =
        trip.map(last -> afterTrip(stay, Math.max(last.levelKwh(), stay.minKwh()), last.tripKwh()))
            .orElse(stay);
    return same == known.size()
        ? arrived
        : follow(
            arrived,
            known.get(same).vehicle(),
            known.get(same).runs(),
            same == 0 && past.ended().isEmpty());
  }

  boolean isSame(Stay stay, VehicleRow known) {
    return pluggedIn(stay, known) < known.departure()
        && known.arrival() < (double) stay.departure();
  }

  /**
   * Through what the earlier run had it do, up to the next horizon or its departure.
   *
   * @param wasFirst whether no stay has come before this since that run began
   */
  private Stay follow(Stay stay, VehicleRow known, List<ScheduleRow> runs, boolean wasFirst) {
    double then = earlier.start().getEpochSecond();
    double now = (double) Math.min(next.start().getEpochSecond(), stay.departure());
    double pluggedIn = pluggedIn(stay, known);

    boolean carried = isCarried(stay, known);
    Stay begun = wasFirst ? asFirstKnown(stay, known) : stay;
    double levelKwh = carried ? correctedKwh(stay, known) : begun.initialKwh();
    double fullKwh = Math.max(stay.capacityKwh(), levelKwh);
    int starts = carried ? known.earlierStarts() : 0;
    double runSeconds = carried ? known.earlierRunMinutes() * 60.0 : 0;
    double runEnd = then;
    for (ScheduleRow run : runs) {
      double from = Math.max(run.start(), pluggedIn);
      double to = Math.min(run.end(), now);
      if (from >= to) {
        continue;
      }
      if (from > runEnd || runSeconds * run.powerKw() <= 0) {
        starts++;
        runSeconds = 0;
      }
      // In a slot cut short, the whole power flows until the battery is full.
      double offeredKwh = Math.abs(run.powerKw()) * (to - from) / 3600;
      boolean whole = from == run.start() && to == run.end();
      double meteredKwh =
          whole ? Math.abs(run.energyKwh()) : Math.min(offeredKwh, Math.abs(run.energyKwh()));
      levelKwh =
          run.powerKw() > 0
              ? Math.min(levelKwh + meteredKwh * stay.chargeEfficiency(), fullKwh)
              : Math.max(levelKwh - meteredKwh / stay.dischargeEfficiency(), 0);
      boolean cutShort = meteredKwh < offeredKwh - SLACK_KWH;
      runSeconds = cutShort ? 0 : runSeconds + Math.copySign(to - from, run.powerKw());
      runEnd = to;
    }
    int runMinutes = runEnd == now ? wholeMinutes(runSeconds) : 0;
    return stay.continued(
        levelKwh, new Stay.History(starts, runMinutes, directions(runs), tripBefore(begun)));
  }

  /** Only a vehicle that was there at the earlier start brings a past from still earlier runs. */
  private boolean isCarried(Stay stay, VehicleRow known) {
    return Math.max(pluggedIn(stay, known), known.arrival()) <= (double) earlier.epochSecondOf(0);
  }

  /**
   * The level that the earlier run began with, moved as far as {@code initial_kwh} has been since.
   */
  double correctedKwh(Stay stay, VehicleRow known) {
    double changeKwh = stay.statedKwh() - known.statedKwh();
    if (!heedsCorrections || !(Math.abs(changeKwh) > 0) || !Double.isNaN(known.earlierTripKwh())) {
      return known.initialKwh();
    }
    double mostKwh = Math.max(stay.capacityKwh(), stay.statedKwh());
    return Math.max(Math.min(known.initialKwh() + changeKwh, mostKwh), 0);
  }

  /** With the level on arrival that the earlier run had from a trip or a measurement, if it did. */
  private Stay asFirstKnown(Stay stay, VehicleRow known) {
    if (!Double.isNaN(known.earlierTripKwh())) {
      return afterTrip(stay, known.initialKwh(), known.earlierTripKwh());
    }
    return Double.isNaN(stay.initialKwh()) || !Double.isNaN(stay.measuredKwh())
        ? stay.continued(known.initialKwh(), stay.history())
        : stay;
  }

  private Stay afterTrip(Stay stay, double levelKwh, double tripKwh) {
    return stay.continued(levelKwh, new Stay.History(0, 0, new byte[next.slots()], tripKwh));
  }

  /**
   * A fleet without arrival times has every vehicle arrive at each run's start. So one that was
   * there at the earlier start, was not due to leave, and arrives exactly now, has never left.
   */
  double pluggedIn(Stay stay, VehicleRow known) {
    long now = next.start().getEpochSecond();
    boolean dueToStay =
        known.departure() > now || (known.departure() == now && next.start().equals(earlier.end()));
    boolean wasThere = known.arrival() <= earlier.start().getEpochSecond();
    return stay.arrival() == now && wasThere && dueToStay ? known.arrival() : stay.arrival();
  }

  private static double tripBefore(Stay stay) {
    Stay.History history = stay.history();
    return history == null ? Double.NaN : history.tripKwh();
  }

  /** Rounds towards zero, but keeps a run that has only just begun. */
  private static int wholeMinutes(double seconds) {
    return (int) Math.signum(seconds) * Math.max((int) Math.abs(seconds / 60), 1);
  }

  /** What the earlier plan does in the middle of each slot of the next horizon. */
  private byte[] directions(List<ScheduleRow> runs) {
    byte[] plan = new byte[next.slots()];
    for (ScheduleRow run : runs) {
      int end = Math.min(firstSlotWithMiddleFrom(run.end()), plan.length);
      for (int slot = Math.max(firstSlotWithMiddleFrom(run.start()), 0); slot < end; slot++) {
        plan[slot] = (byte) Math.signum(run.powerKw());
      }
    }
    return plan;
  }

  private int firstSlotWithMiddleFrom(double time) {
    double middle = (next.epochSecondOf(0) + next.epochSecondOf(1)) / 2.0;
    return time <= middle ? 0 : Math.max((int) Math.ceil(next.slotsTo(time) - 0.5), 1);
  }
}
