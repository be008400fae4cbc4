package org.dualfleet.ocpp;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.api.OcppSummary;
import org.dualfleet.api.Output;
import org.dualfleet.ev.plan.RunRows.HandoverRow;
import org.dualfleet.io.read.ConnectorTable;
import org.dualfleet.io.store.ResultFolder;
import org.dualfleet.io.store.StoredRun;
import org.jspecify.annotations.Nullable;

/** Makes a run's requests on the executors: all of them, or none. */
public final class OcppExport {
  private static final int LEAST_PERIODS_OF_A_PART = 3;

  private OcppExport() {}

  /** From the lead to the end of the horizon in epoch seconds, and the most periods of a part. */
  private record Span(long start, long end, long holdSeconds, int partPeriods, long leadSeconds)
      implements Serializable {
    List<ChargingProfile> profiles(Connector connector) {
      return ChargingProfile.of(connector, start, end + (connector.isListed() ? holdSeconds : 0))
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
    List<String> inputs = Stream.concat(Stream.of(location), options.locations().stream()).toList();
    ResultFolder.check(spark, output, inputs);
    List<String> warnings = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    try (ConnectorTable table =
        options
            .connectors()
            .map(source -> new ConnectorTable(spark, source, listener))
            .orElse(null)) {
      Requests requests = run.reading(() -> requests(run, table, options));
      Review review = new Review(run, requests.found(), options);
      review.refuse();
      ResultFolder.writeJsonLines(spark, output, inputs, requests.lines());
      warnings.addAll(review.warnings(run.handover().isPresent()));
      return new OcppSummary(
          requests.found().requests, requests.found().lostKwh, List.copyOf(warnings));
    }
  }

  private record Requests(JavaRDD<String> lines, Findings found) {}

  private static Requests requests(
      StoredRun run, @Nullable ConnectorTable table, OcppOptions options) {
    int maxPeriods = options.maxPeriods();
    Optional<JavaRDD<HandoverRow>> handover = run.handover();
    long lead = 60L * options.leadMinutes();
    Span span =
        new Span(
            run.horizon().epochSecondOf(0) - (handover.isPresent() ? lead : 0),
            run.horizon().end().getEpochSecond(),
            60L * options.holdMinutes(),
            options.split() ? maxPeriods : Integer.MAX_VALUE,
            lead);
    Dialect dialect = Dialect.of(options);
    JavaRDD<Session> stays =
        run.plans().values().flatMap(plan -> plan.byStay().stream().map(Session::of).iterator());
    JavaRDD<Session> sessions =
        handover.map(rows -> stays.union(rows.map(row -> Session.of(row)))).orElse(stays);
    int partitions = stays.getNumPartitions();
    if (table != null) {
      JavaRDD<Session> listed = table.outlets().map(outlet -> Session.of(outlet));
      sessions = sessions.union(listed);
      partitions = Math.max(partitions, listed.getNumPartitions());
    }
    JavaRDD<Connector> connectors =
        sessions
            .groupBy(session -> session.key(dialect), partitions)
            .map(group -> Connector.of(group._2(), dialect))
            .filter(Connector::needsRequest);
    return new Requests(
        connectors.flatMap(each -> span.profiles(each).stream().map(each::jsonLine).iterator()),
        connectors.aggregate(
            new Findings(),
            (sum, each) -> sum.add(each, span.profiles(each), maxPeriods, span.end()),
            Findings::merge));
  }
}
