package org.dualfleet.verify;

import static org.dualfleet.verify.Breaches.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Method;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Verification;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Site;
import org.dualfleet.io.read.FleetInputs;
import org.dualfleet.io.read.GridNodes;
import org.dualfleet.io.store.PreviousRun;
import org.dualfleet.io.store.Revision;
import org.dualfleet.io.store.RunSchemas;
import org.dualfleet.io.store.StoredRun;

/** The course of one verification: vehicles, then nodes, then the summary and its bound. */
public final class Audit {
  private static final String SUMMARY = RunSchemas.SUMMARY_FILE;
  private static final String REPLAY = "the replay gives";

  private final SparkSession spark;
  private final StoredRun run;
  private final FleetInputs inputs;
  private final Listener listener;

  private final Breaches inSummary = new Breaches();
  private final List<String> notes = new ArrayList<>();

  private Audit(SparkSession spark, StoredRun run, FleetInputs inputs, Listener listener) {
    this.spark = spark;
    this.run = run;
    this.inputs = inputs;
    this.listener = listener;
  }

  /** See {@link org.dualfleet.Verifier#verify}. */
  public static Verification of(
      SparkSession spark, ScheduleInput input, String location, Listener listener) {
    StoredRun run = StoredRun.open(spark, location);
    Horizon stored = run.horizon();
    // Continued from its own start, a run gives the levels and histories that it began with.
    boolean fromItself = input.previous().isEmpty() && run.continuesAnother();
    ScheduleInput given = defaultingTo(stored, fromItself ? input.withPrevious(location) : input);
    try (FleetInputs inputs = FleetInputs.read(spark, given, Optional.of(stored.end()), listener)) {
      if (!inputs.horizon().equals(stored)) {
        throw new InvalidInputException(
            ("%s runs from %s to %s in slots of %s minutes, and the options say otherwise."
                    + " Leave out --start, --end and --slot-minutes.")
                .formatted(location, stored.start(), stored.end(), stored.slotMinutes()));
      }
      Audit audit = new Audit(spark, run, inputs, listener);
      Optional<StoredRun> earlier = given.previous().map(place -> audit.previous(place, location));
      Supplier<Verification> replay =
          () ->
              run.reading(
                  () ->
                      audit.replay(
                          earlier.map(each -> new PreviousRun(each, inputs, run.revision()))));
      return earlier.isPresent() ? earlier.get().reading(replay) : replay.get();
    }
  }

  private static ScheduleInput defaultingTo(Horizon horizon, ScheduleInput given) {
    ScheduleInput input = given.start().isPresent() ? given : given.withStart(horizon.start());
    input = given.end().isPresent() ? input : input.withEnd(horizon.end());
    return given.slotMinutes().isPresent() ? input : input.withSlotMinutes(horizon.slotMinutes());
  }

  private StoredRun previous(String earlier, String location) {
    if (earlier.equals(location)) {
      notes.add(
          "The run continues an earlier one. Its starting levels were taken as it states them;"
              + " to check those too, keep the earlier run and give it as --previous.");
    }
    return StoredRun.open(spark, earlier);
  }

  private Verification replay(Optional<PreviousRun> previous) {
    boolean corrected = run.revision().includes(Revision.BILLING_PERIODS);
    JavaRDD<Itinerary> stays =
        previous
            .map(PreviousRun::itineraries)
            .orElseGet(
                () ->
                    corrected
                        ? inputs.itineraries().map(Itinerary::asMeasured)
                        : inputs.itineraries());
    GridNodes read =
        corrected
            ? inputs.grid()
            : inputs.grid().map(parts -> parts.map(part -> part.map(Audit::uncorrected)));
    GridNodes grid = previous.map(earlier -> read.map(earlier::resume)).orElse(read);
    // Export limits are hard in the paper's method, and in the first revision.

    boolean curtails =
        run.revision().includes(Revision.SITES)
            && run.summary().path("method").asText().equals("auto");
    Findings found;
    try {
      listener.stage("Replaying the vehicles and nodes, and deriving the lower bound");
      Setting.Common common =
          new Setting.Common(
              inputs.horizon(),
              inputs.tariff(),
              Penalty.of(
                  inputs.tariff(), grid.parts().collect(Penalty.Highest::of), inputs.horizon()),
              run.summary().path("options").path("reserve").asDouble(),
              curtails,
              run.revision());
      found = Replay.of(common, inputs.layout(Method.AUTO), stays, grid, run);
    } finally {
      grid.release().run();
    }
    double cost = compareSummary(found);
    if (found.hasBreaches()) {
      notes.add("The lower bound was not derived again: the tables have breaches.");
      return outcome(found, cost, Double.NaN);
    }
    checkBound("lower_bound", found.lowerBound, "the shadow prices in load prove");
    if (run.figure("least_shortfall_kwh") > 0) {
      checkBound(
          "least_shortfall_kwh", found.leastShortfallKwh + 1e-6, "the scarcity in load proves");
    }
    return outcome(found, cost, found.lowerBound);
  }

  /** The early revisions sold what is spilt, and began a meter's first slot with nothing. */
  private static Node uncorrected(Node node) {
    Site site = node.site();
    return site == null
        ? node
        : node.continued(
            new Site(
                site.tariff(),
                site.feePerMwh(),
                site.baseKw(),
                new double[node.slots()],
                site.peaks(),
                site.peakOf(),
                0),
            node.earlier());
  }

  /** Returns the replayed cost. */
  private double compareSummary(Findings found) {
    Tally fleet = found.fleet;
    double replayed = fleet.cost + fleet.penalty + found.reservePenalty + found.curtailPenalty;
    String status = fleet.shortVehicles > 0 ? "shortfall" : "ok";
    inSummary.compare(SUMMARY, "status", run.summary().path("status").asText(), status, REPLAY);
    compare("vehicles", (double) fleet.vehicles);
    compare("rejected_rows", (double) inputs.rejectedRows());
    compare("outside_horizon", (double) inputs.outsideHorizon());
    compare("short_vehicles", (double) fleet.shortVehicles);
    compare("shortfall_kwh", fleet.shortfallKwh);
    compare("uncontrolled_cost", fleet.uncontrolledCost);
    compare("shortfall_penalty", fleet.penalty);
    compare("cost", replayed);
    if (run.revision().includes(Revision.SITES)) {
      compare("bill", fleet.cost);
      compare("delivered_kwh", fleet.deliveredKwh);
      compare("reserve_penalty", found.reservePenalty);

      compare("curtail_kwh", found.curtailKwh);
      compare("curtail_penalty", found.curtailPenalty);
    }
    double cost = run.figure("cost");
    double bound = run.figure("lower_bound");
    if (bound > cost && !Breaches.same(bound, cost)) {
      inSummary.add(SUMMARY, "lower_bound is " + number(bound) + ", above the cost");
    }
    // A gap relative to a cost of nothing means nothing.
    if (!Breaches.same(cost, 0)) {
      double gap = Math.max(cost - bound, 0) / Math.abs(cost);
      inSummary.compare(SUMMARY, "gap", run.figure("gap"), gap, "cost and lower_bound give");
    }
    return replayed;
  }

  private void compare(String figure, double replayed) {
    inSummary.compare(SUMMARY, figure, run.figure(figure), replayed, REPLAY);
  }

  private void checkBound(String figure, double proven, String proof) {
    double claimed = run.figure(figure);
    if (claimed > proven + 1e-7 * Math.abs(proven) + 1e-9 || !Double.isFinite(proven)) {
      inSummary.add(
          SUMMARY,
          "%s is %s, but %s only %s".formatted(figure, number(claimed), proof, number(proven)));
    }
  }

  /** A wrong row of a vehicle also shows in its nodes and the summary, so the causes come first. */
  private Verification outcome(Findings found, double cost, double bound) {
    Tally fleet = found.fleet;
    Breaches inNodes = found.inNodes;
    List<String> first =
        Stream.of(fleet.breaches, inNodes, inSummary)
            .flatMap(breaches -> breaches.first().stream())
            .limit(Breaches.KEPT)
            .toList();
    long count = fleet.breaches.count() + inNodes.count() + inSummary.count();
    return new Verification(fleet.vehicles, cost, bound, count, first, List.copyOf(notes));
  }
}
