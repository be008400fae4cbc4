package org.dualfleet.ev.plan;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.NodeOutcome;
import org.dualfleet.ev.block.Outcome;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Peak;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Stay;

/**
 * The rows of a run. Those that are read back are not validated, so that {@code verify} can name
 * what is wrong with them: an empty cell is NaN, "" or, for a count, 0. Times are epoch seconds.
 */
public final class RunRows {
  private RunRows() {}

  /** A run at one power. */
  @DefaultSerializer(JavaSerializer.class)
  public record ScheduleRow(String id, double start, double end, double powerKw, double energyKwh)
      implements Serializable {
    /** Those of a stay. */
    public static List<ScheduleRow> of(Outcome outcome) {
      List<ScheduleRow> rows = new ArrayList<>();
      for (Outcome.Run run : outcome.runs()) {
        rows.add(
            new ScheduleRow(
                outcome.member().id(),
                (double) run.start(),
                (double) run.end(),
                run.powerKw(),
                run.energyKwh()));
      }
      return rows;
    }
  }

  /**
   * A vehicle's outcome, and where it stood when the run began.
   *
   * @param statedKwh the fleet's {@code initial_kwh}
   * @param powerKw the charger's
   */
  @DefaultSerializer(JavaSerializer.class)
  public record VehicleRow(
      String id,
      String node,
      double cost,
      double initialKwh,
      double finalKwh,
      double shortfallKwh,
      String shortfallReason,
      Outlet outlet,
      int earlierStarts,
      int earlierRunMinutes,
      double arrival,
      double departure,
      double tripKwh,
      double earlierTripKwh,
      double statedKwh,
      double powerKw)
      implements Serializable {
    public static VehicleRow of(Outcome outcome) {
      Member member = outcome.member();
      Stay.History history = member.history();
      return new VehicleRow(
          member.id(),
          outcome.nodeName(),
          outcome.cost(),
          outcome.initialKwh(),
          outcome.finalKwh(),
          outcome.shortfallKwh(),
          Objects.requireNonNullElse(outcome.shortfallReason(), ""),
          member.outlet(),
          history == null ? 0 : history.starts(),
          history == null ? 0 : history.runMinutes(),
          (double) member.arrival(),
          (double) member.departure(),
          member.tripKwh(),
          outcome.tripBeforeKwh(),
          member.statedKwh(),
          member.vehicle().chargeKw());
    }
  }

  /** A run that an earlier plan has before this one starts. */
  @DefaultSerializer(JavaSerializer.class)
  public record HandoverRow(ScheduleRow run, Outlet outlet) implements Serializable {}

  /** A node in a slot. */
  @DefaultSerializer(JavaSerializer.class)
  public record LoadRow(
      String node,
      double start,
      double end,
      double price,
      double fleetKw,
      double baseKw,
      double maxKw,
      double minKw,
      double shadowPriceMax,
      double shadowPriceMin,
      double uncontrolledKw,
      double scarcity,
      double curtailKw,
      double meterKw,
      double meterPrice,
      double peakPrice,
      double statedPeakKw)
      implements Serializable {}

  /** A node's {@link LoadRow}s: a column for each of their numbers, in that order. */
  public record LoadColumns(String node, double[][] columns) implements Serializable {
    public int size() {
      return columns[0].length;
    }

    public List<LoadRow> rows() {
      return IntStream.range(0, size()).mapToObj(this::row).toList();
    }

    private LoadRow row(int k) {
      double[][] c = columns;
      return new LoadRow(
          node, c[0][k], c[1][k], c[2][k], c[3][k], c[4][k], c[5][k], c[6][k], c[7][k], c[8][k],
          c[9][k], c[10][k], c[11][k], c[12][k], c[13][k], c[14][k], c[15][k]);
    }
  }

  /** A site, with its figures in the order of {@link #COLUMNS}. */
  @DefaultSerializer(JavaSerializer.class)
  public record SiteRow(String node, double[] figures) implements Serializable {
    /** The figures of a meter, which a row has as scheduled and as uncontrolled. */
    public static final List<String> METER =
        List.of("import_kwh", "export_kwh", "energy_cost", "fee_cost", "peak_kw", "peak_cost");

    /** The last two serve a later re-plan. */
    public static final List<String> COLUMNS =
        Stream.concat(
                METER.stream().flatMap(name -> Stream.of(name, "uncontrolled_" + name)),
                Stream.of("base_cost", "earlier_peak_kw", "earlier_slot_kwh"))
            .toList();

    /** None if the node is no site. */
    public static Stream<SiteRow> of(NodeOutcome outcome) {
      return Stream.ofNullable(outcome.node().site()).map(site -> of(outcome, site));
    }

    private static SiteRow of(NodeOutcome outcome, Site site) {
      Site.Bill bill = outcome.bill(site, outcome.scheduled());
      Site.Bill eager = outcome.bill(site, outcome.uncontrolled());
      double[] figures = {
        bill.importKwh(),
        eager.importKwh(),
        bill.exportKwh(),
        eager.exportKwh(),
        bill.energyCost(),
        eager.energyCost(),
        bill.fees(),
        eager.fees(),
        bill.peakKw(),
        eager.peakKw(),
        bill.peakCost(),
        eager.peakCost(),
        outcome.baseBill(site).total(),
        site.paidAtStartKw(),
        site.earlierKw() * outcome.horizon().slotHours()
      };
      return new SiteRow(outcome.node().name(), figures);
    }

    public double get(String column) {
      return figures[COLUMNS.indexOf(column)];
    }
  }

  /**
   * One of a site's {@link Peak}s.
   *
   * @param periodStart not finite where there is only one period
   * @param earlierKw what was paid for at the start
   * @param peakKw the highest import of its slots; 0 if it has none in the horizon
   */
  @DefaultSerializer(JavaSerializer.class)
  public record PeakRow(
      String node,
      double periodStart,
      double price,
      double statedKw,
      double earlierKw,
      double peakKw,
      double cost)
      implements Serializable {
    /** None if the node has no demand charge. */
    public static Stream<PeakRow> of(NodeOutcome outcome) {
      Site site = outcome.node().site();
      if (site == null || !site.hasDemandCharge()) {
        return Stream.empty();
      }
      double[] kw = site.peaksKw(outcome.scheduled().meteredKw());
      return IntStream.range(0, kw.length)
          .mapToObj(
              k -> {
                Peak peak = site.peaks().get(k);
                return new PeakRow(
                    outcome.node().name(),
                    peak.periodStart(),
                    peak.price(),
                    peak.statedKw(),
                    site.paidKw(k),
                    kw[k],
                    site.peakCost(k, kw[k]));
              });
    }
  }

  /**
   * All the rows with one id.
   *
   * @param listed its rows in {@code vehicles}, by arrival
   * @param runs its rows in {@code schedule}, by start
   */
  @DefaultSerializer(JavaSerializer.class)
  public record Plan(List<VehicleRow> listed, List<ScheduleRow> runs) implements Serializable {

    /** Of rows in any order. */
    public static Plan of(Iterable<VehicleRow> vehicles, Iterable<ScheduleRow> schedule) {
      List<VehicleRow> listed = new ArrayList<>(1);
      vehicles.forEach(listed::add);
      listed.sort(Comparator.comparingDouble(VehicleRow::arrival));
      List<ScheduleRow> runs = new ArrayList<>();
      schedule.forEach(runs::add);
      runs.sort(Comparator.comparingDouble(ScheduleRow::start));
      return new Plan(listed, runs);
    }

    /** The rows of each of some stays, given by their arrivals in order. No row is left out. */
    public List<Plan> byStay(double[] arrivals) {
      if (arrivals.length == 1) {
        return List.of(this);
      }
      List<Plan> stays =
          Arrays.stream(arrivals)
              .mapToObj(arrival -> new Plan(new ArrayList<>(), new ArrayList<>()))
              .toList();
      listed.forEach(row -> stays.get(stayAt(arrivals, row.arrival())).listed.add(row));
      runs.forEach(row -> stays.get(stayAt(arrivals, row.start())).runs.add(row));
      return stays;
    }

    private static int stayAt(double[] arrivals, double time) {
      int found = Arrays.binarySearch(arrivals, time);
      return found >= 0 ? found : Math.max(-found - 2, 0);
    }

    /** Those of each stay that is listed. */
    public List<Plan> byStay() {
      return listed.size() <= 1
          ? List.of(this)
          : byStay(listed.stream().mapToDouble(VehicleRow::arrival).toArray());
    }

    /**
     * The one stay of these rows, for those who act on a plan rather than judge it.
     *
     * @throws InvalidInputException if the rows cannot be those that were written
     */
    public VehicleRow vehicle() {
      boolean sound = listed.size() == 1;
      if (sound) {
        VehicleRow vehicle = listed.get(0);
        double free = vehicle.arrival();
        for (ScheduleRow run : runs) {
          sound &= free <= run.start() && run.start() < run.end();
          sound &= Double.isFinite(run.powerKw() + run.energyKwh());
          free = run.end();
        }
        if (sound && free <= vehicle.departure() && Double.isFinite(vehicle.initialKwh())) {
          return vehicle;
        }
      }
      throw new InvalidInputException(
          "The stored run is damaged at vehicle '%s'. Run verify on it to see how."
              .formatted(listed.isEmpty() ? runs.get(0).id() : listed.get(0).id()));
    }
  }
}
