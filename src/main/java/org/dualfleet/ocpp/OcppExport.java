package org.dualfleet.ocpp;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.api.OcppSummary;
import org.dualfleet.api.Output;
import org.dualfleet.io.store.ResultFolder;
import org.dualfleet.io.store.StoredRows.HandoverRow;
import org.dualfleet.io.store.StoredRun;

/** Makes a run's requests on the executors: all of them, or none. */
public final class OcppExport {
  private static final int LEAST_PERIODS_OF_A_PART = 3;

  /** Less energy than this is not worth a warning. */
  private static final double NOTABLE_KWH = 0.05;

  /** From a phase to neutral, on the 600 V supplies of Canada. */
  private static final double MOST_USUAL_VOLTS = 347;

  private static final String FEWER_PERIODS =
      "--split with --max-periods cuts any schedule into requests to send in turn";

  private OcppExport() {}

  /** The span of the profiles in epoch seconds, and the most periods of a part. */
  private record Span(long start, long end, int partPeriods, long leadSeconds)
      implements Serializable {
    List<ChargingProfile> profiles(Connector connector) {
      return ChargingProfile.of(connector.sessions(), start, end, connector.dialect())
          .split(partPeriods, leadSeconds);
    }
  }

  /** See {@link org.dualfleet.Ocpp#export(SparkSession, String, OcppOptions, Output)}. */
  public static OcppSummary write(
      SparkSession spark, String location, OcppOptions options, Output output) {
    int maxPeriods = options.maxPeriods();
    if (options.split() && maxPeriods < LEAST_PERIODS_OF_A_PART) {
      throw new InvalidInputException(
          "--max-periods is %s. With --split, give at least %s."
              .formatted(maxPeriods, LEAST_PERIODS_OF_A_PART));
    }
    StoredRun run = StoredRun.open(spark, location);
    ResultFolder.check(spark, output, List.of(location));
    Optional<JavaRDD<HandoverRow>> handover = run.handover();
    long lead = 60L * options.leadMinutes();
    Span span =
        new Span(
            run.horizon().epochSecondOf(0) - (handover.isPresent() ? lead : 0),
            run.horizon().end().getEpochSecond(),
            options.split() ? maxPeriods : Integer.MAX_VALUE,
            lead);
    Dialect dialect = Dialect.of(options);
    JavaRDD<Session> stays =
        run.plans().values().flatMap(plan -> plan.byStay().stream().map(Session::of).iterator());
    JavaRDD<Connector> connectors =
        handover
            .map(rows -> stays.union(rows.map(row -> Session.of(row))))
            .orElse(stays)
            .groupBy(session -> session.key(dialect), stays.getNumPartitions())
            .map(group -> Connector.of(group._2(), dialect))
            .filter(Connector::needsRequest);

    Findings found =
        run.reading(
            () ->
                connectors.aggregate(
                    new Findings(),
                    (sum, each) -> sum.add(each, span.profiles(each), maxPeriods),
                    Findings::merge));
    refuse(found, options);
    if (found.discharging.any()
        && found.underSixAmperes.any()
        && !run.load().filter(row -> !Double.isNaN(row.minKw())).isEmpty()) {
      throw new InvalidInputException(
          "Under 6 A, %s would be sent 0 while others discharge, which could pass a min_kw. Schedule with min_power_kw at 6 A or more."
              .formatted(found.underSixAmperes));
    }
    ResultFolder.writeJsonLines(
        spark,
        output,
        List.of(location),
        connectors.flatMap(each -> span.profiles(each).stream().map(each::jsonLine).iterator()));
    List<String> warnings = warnings(found, options);
    if (handover.isEmpty() && run.continuesAnother()) {
      warnings.add(
          "this re-plan does not hold the last minutes of the run before it; send its requests no earlier than "
              + run.horizon().start());
    }
    return new OcppSummary(found.requests, found.lostKwh, List.copyOf(warnings));
  }

  private static void refuse(Findings found, OcppOptions options) {
    if (found.joinedEvses.any()) {
      throw new InvalidInputException(
          "OCPP 1.6 knows no EVSEs, and several have %s, so all but one would get no profile. Number connector_id through each station, or leave that column out."
              .formatted(found.joinedEvses));
    }
    if (found.clashes.any()) {
      throw new InvalidInputException(
          "Two vehicles are at one connector at once: %s. Correct their times, or their connector_id or evse_id."
              .formatted(found.clashes));
    }
    if (found.discharging.any() && !options.version().equals("2.1")) {
      throw new InvalidInputException(
          "OCPP %s cannot ask a vehicle to discharge, and the run does so for %s. Use --version 2.1, or schedule the fleet without discharge_kw."
              .formatted(options.version(), found.discharging));
    }
    if (found.discharging.any() && options.rateUnit() == OcppOptions.RateUnit.A) {
      throw new InvalidInputException(
          "The run discharges %s, and others may draw that power, so it must not be rounded to a current. Use --rate-unit W, or schedule the fleet without discharge_kw."
              .formatted(found.discharging));
    }
    if (found.tooLong.any()) {
      throw new InvalidInputException(
          "--max-periods is %s, and the run needs up to %s periods for %s. Raise it if the chargers allow; else %s."
              .formatted(options.maxPeriods(), found.mostPeriods, found.tooLong, FEWER_PERIODS));
    }
  }

  private static List<String> warnings(Findings found, OcppOptions options) {
    List<String> warnings = new ArrayList<>();
    if (found.unusuallyLong.any()) {
      warnings.add(
          "many chargers reject more than %d periods and then draw full power, and there are up to %d for %s; %s"
              .formatted(
                  Findings.USUAL_PERIODS, found.mostPeriods, found.unusuallyLong, FEWER_PERIODS));
    }
    if (options.rateUnit() == OcppOptions.RateUnit.A && found.withoutPhases.any()) {
      warnings.add(
          "three phases are assumed for %s, so a car on one gets a third of its plan; schedule with the column phases, or --default phases=N"
              .formatted(found.withoutPhases));
    }
    if (options.voltage() > MOST_USUAL_VOLTS) {
      warnings.add(
          "--voltage is %s, and is taken from a phase to neutral; on a supply of 400 V between phases, give 230"
              .formatted(options.voltage()));
    }
    if (found.lostKwh >= NOTABLE_KWH) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "rounding down, and sending 0 for under 6 A, loses %,.2f kWh; rounding_loss_kwh has it for each stay%s",
              found.lostKwh,
              found.underSixAmperes.any() || found.withoutPhases.any()
                  ? ". Keep min_power_kw at 6 A or more"
                  : ""));
    }
    return warnings;
  }
}
