package org.dualfleet.ocpp;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.api.OcppSummary;
import org.dualfleet.api.Output;
import org.dualfleet.ev.plan.RunRows.HandoverRow;
import org.dualfleet.io.store.ResultFolder;
import org.dualfleet.io.store.StoredRun;

/** Makes a run's requests on the executors: all of them, or none. */
public final class OcppExport {
  private static final int LEAST_PERIODS_OF_A_PART = 3;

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
    Review review = new Review(run, found, options);
    review.refuse();
    ResultFolder.writeJsonLines(
        spark,
        output,
        List.of(location),
        connectors.flatMap(each -> span.profiles(each).stream().map(each::jsonLine).iterator()));
    return new OcppSummary(found.requests, found.lostKwh, review.warnings(handover.isPresent()));
  }
}
