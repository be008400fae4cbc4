package org.dualfleet.io.store;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.unix_micros;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.plan.LastTrip;
import org.dualfleet.ev.plan.RunRows.HandoverRow;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;
import org.dualfleet.io.NamedRows;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Failures;
import org.dualfleet.spark.Sessions;
import org.dualfleet.spark.Shards;
import org.dualfleet.spark.StoreFaults;
import org.jspecify.annotations.Nullable;

/** A run that {@code schedule} wrote. Its tables stay on the executors. */
public final class StoredRun {
  /** Keeps what one task holds of a join by vehicle to some tens of megabytes. */
  private static final long VEHICLES_PER_PARTITION = 50_000;

  private final SparkSession spark;
  private final String location;
  private final Folder folder;
  private final JsonNode summary;
  private final Revision revision;
  private final Horizon horizon;
  private @Nullable JavaPairRDD<String, Plan> plans;

  private StoredRun(SparkSession spark, String location) throws IOException {
    this.spark = spark;
    this.location = location;
    this.folder = Folder.at(location, Sessions.hadoop(spark));
    RunFiles files = new RunFiles(location, folder);
    files.requireWhole();
    this.summary = readSummary(files);
    this.revision = readRevision();
    if (revision.includes(Revision.BILLING_PERIODS)) {
      files.requireManifest();
    }
    this.horizon = readHorizon(files);
  }

  /**
   * Reads the summary.
   *
   * @throws InvalidInputException if the folder is not a whole run in a format that this release
   *     knows
   */
  public static StoredRun open(SparkSession spark, String location) {
    try {
      return new StoredRun(spark, location);
    } catch (IOException e) {
      throw unreadable(location, e);
    }
  }

  public Horizon horizon() {
    return horizon;
  }

  public Revision revision() {
    return revision;
  }

  public JsonNode summary() {
    return summary;
  }

  /** A number in the summary; NaN if it is absent or null. */
  public double figure(String name) {
    return summary.path(name).isNumber() ? summary.path(name).doubleValue() : Double.NaN;
  }

  /**
   * What the run says of each id that it mentions, partitioned for joins by id. It is shuffled
   * once.
   */
  public JavaPairRDD<String, Plan> plans() {
    if (plans == null) {
      plans = readPlans();
    }
    return plans;
  }

  private JavaPairRDD<String, Plan> readPlans() {
    long needed = summary.path("vehicles").asLong() / VEHICLES_PER_PARTITION + 1;
    long least = Math.min(spark.sparkContext().defaultParallelism(), 8);
    // The early revisions did not store the fleet's own level, but began a first run with it.
    boolean beganAsStated = !revision.includes(Revision.BILLING_PERIODS) && !continuesAnother();
    JavaRDD<VehicleRow> vehicles =
        rows(RunSchemas.VEHICLES_TABLE, revision.vehicles())
            .map(row -> StoredRows.vehicle(row, beganAsStated));
    JavaRDD<ScheduleRow> schedule =
        rows(RunSchemas.SCHEDULE_TABLE, RunSchemas.SCHEDULE).map(StoredRows::schedule);
    return vehicles
        .keyBy(VehicleRow::id)
        .cogroup(
            schedule.keyBy(ScheduleRow::id), new HashPartitioner((int) Math.max(needed, least)))
        .mapValues(both -> Plan.of(both._1(), both._2()));
  }

  /** Stays, ready to be joined with {@link #plans}. */
  public static JavaPairRDD<String, Box<Itinerary>> byId(JavaRDD<Itinerary> stays) {
    return stays.keyBy(Itinerary::id).mapValues(Box::new);
  }

  /** What the run says of each node that it mentions, in so many parts. */
  public Shards<StoredNodes> nodes(StoredNodes.Parts partOf, int parts) {
    Shards<StoredNodes> nodes =
        StoredNodes.shuffle(
                table(RunSchemas.LOAD_TABLE, revision.load()),
                RunSchemas.LOAD.size() - 1,
                partOf,
                parts)
            .map(load -> new StoredNodes(load, NamedRows.NONE, NamedRows.NONE));
    if (has(RunSchemas.SITES_TABLE)) {
      nodes =
          nodes.zip(
              byNode(RunSchemas.SITES_TABLE, RunSchemas.SITES, partOf, parts),
              StoredNodes::withSites);
    }
    if (hasPeaks()) {
      nodes =
          nodes.zip(
              byNode(RunSchemas.PEAKS_TABLE, RunSchemas.PEAKS, partOf, parts),
              StoredNodes::withPeaks);
    }
    return nodes;
  }

  private Shards<NamedRows> byNode(
      String table, StructType schema, StoredNodes.Parts partOf, int parts) {
    return StoredNodes.shuffle(table(table, schema), schema.size() - 1, partOf, parts);
  }

  /** Only a run with a demand charge has. */
  public boolean hasPeaks() {
    return has(RunSchemas.PEAKS_TABLE);
  }

  /** Whether any node has a {@code min_kw}. */
  public boolean hasLowerLimits() {
    return !table(RunSchemas.LOAD_TABLE, revision.load())
        .where(col("min_kw").isNotNull())
        .isEmpty();
  }

  /** Only a re-plan has one. */
  public Optional<JavaRDD<HandoverRow>> handover() {
    return optional(RunSchemas.HANDOVER_TABLE, RunSchemas.HANDOVER)
        .map(rows -> rows.map(StoredRows::handover));
  }

  /** Only a re-plan of a fleet with trips has any. */
  Optional<JavaPairRDD<String, LastTrip>> lastTrips() {
    return optional(RunSchemas.LAST_TRIPS_TABLE, RunSchemas.LAST_TRIPS)
        .map(rows -> rows.map(StoredRows::lastTrip).keyBy(LastTrip::id));
  }

  public boolean continuesAnother() {
    return summary.path("options").hasNonNull("previous");
  }

  private Optional<JavaRDD<Row>> optional(String table, StructType schema) {
    return has(table) ? Optional.of(rows(table, schema)) : Optional.empty();
  }

  private boolean has(String table) {
    try {
      return folder.has(table);
    } catch (IOException e) {
      throw unreadable(location, e);
    }
  }

  private static RuntimeException unreadable(String location, Exception e) {
    return StoreFaults.passingOr(
        location,
        e,
        new InvalidInputException(
            "%s cannot be read: %s. Restore the folder, or schedule again."
                .formatted(location, ExceptionUtils.getRootCauseMessage(e)),
            e));
  }

  String location() {
    return location;
  }

  /** Runs a job over the tables. A fault in their files is the input's, not the program's. */
  public <T> T reading(Supplier<T> job) {
    try {
      return Failures.unwrapping(job);
    } catch (InvalidInputException e) {
      throw e;
    } catch (Exception e) { // Spark throws its checked exceptions undeclared.
      Matcher file =
          Pattern.compile(Pattern.quote(folder.path().toUri().getRawPath()) + "(/[\\w/.-]*\\w)")
              .matcher(String.valueOf(e.getMessage()));
      if (file.find()) {
        throw unreadable(location + file.group(1), e);
      }
      throw e;
    }
  }

  /** Times come as microseconds, whichever Java type the session would give them. */
  private JavaRDD<Row> rows(String table, StructType schema) {
    Column[] columns =
        Arrays.stream(schema.fields())
            .map(
                field ->
                    field.dataType() instanceof TimestampType
                        ? unix_micros(col(field.name()))
                        : col(field.name()))
            .toArray(Column[]::new);
    return table(table, schema).select(columns).javaRDD();
  }

  private Dataset<Row> table(String name, StructType schema) {
    try {
      return TableFiles.read(spark, folder.child(name), schema);
    } catch (IOException e) {
      throw unreadable(location, e);
    }
  }

  private JsonNode readSummary(RunFiles files) throws IOException {
    JsonNode json;
    try {
      json = new ObjectMapper().readTree(folder.read(RunSchemas.SUMMARY_FILE));
    } catch (JsonProcessingException e) {
      throw files.notARun("its summary.json is not JSON (" + e.getOriginalMessage() + ")");
    }
    JsonNode version = json.path("format_version");
    if (!version.isInt()) {
      throw files.notARun("its summary.json has no format_version");
    }
    if (version.intValue() != SummaryJson.FORMAT_VERSION) {
      throw new InvalidInputException(
          "%s has format_version %s, and this release reads %s. Use the release that wrote it."
              .formatted(location, version, SummaryJson.FORMAT_VERSION));
    }
    return json;
  }

  private Revision readRevision() {
    return Revision.of(summary)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "%s has %s %s, and this release reads up to %d. Use the release that wrote it."
                        .formatted(
                            location,
                            Revision.KEY,
                            summary.path(Revision.KEY),
                            Revision.CURRENT.number())));
  }

  private Horizon readHorizon(RunFiles files) {
    String fault = "start, end and slot_minutes in its summary.json do not make a horizon";
    try {
      Instant start = Instant.parse(summary.path("start").asText());
      Instant end = Instant.parse(summary.path("end").asText());
      int slotMinutes = summary.path("slot_minutes").asInt();
      long seconds = Duration.between(start, end).toSeconds();
      long slots = slotMinutes > 0 ? -Math.floorDiv(-seconds, 60L * slotMinutes) : 0;
      Horizon read =
          new Horizon(start, slotMinutes, (int) slots, (int) (60 * slots * slotMinutes - seconds));
      // In the early revisions only a re-plan has a first slot that is short.
      boolean whole =
          read.elapsedSeconds() == 0
              || continuesAnother()
              || revision.includes(Revision.BILLING_PERIODS);
      if (slots < 1 || slots > Horizon.MAX_SLOTS || !read.end().equals(end) || !whole) {
        throw files.notARun(fault);
      }
      return read;
    } catch (DateTimeParseException e) {
      throw files.notARun(fault);
    }
  }
}
