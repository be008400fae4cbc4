package org.dualfleet.io.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Optional;
import org.apache.spark.sql.types.StructType;

/**
 * The columns that a run has, and the rules under which it was planned. A run states its revision
 * as {@code format_revision}. All are of {@code format_version} 1: none changes what a column or a
 * key of an earlier one means.
 */
public enum Revision {
  /** On/off chargers under hard limits. */
  ON_OFF(1, "departure", "uncontrolled_kw"),

  /** Adds modulated chargers, trips, sites, the reserve, curtailment and the bill. */
  SITES(2, "phases", "meter_price"),

  /**
   * Adds billing periods and several peaks at a site. Curtailed energy is not billed as exported,
   * {@code measured_kwh} counts in a first run, and a re-plan goes by the stays as now known.
   */
  BILLING_PERIODS(3, "charger_kw", "stated_peak_kw");

  /** That of the runs which this release writes. */
  public static final Revision CURRENT = BILLING_PERIODS;

  static final String KEY = "format_revision";

  private final int number;
  private final String lastOfVehicles;
  private final String lastOfLoad;

  /** Columns are only ever added at the end, so a table's last one says which it has. */
  Revision(int number, String lastOfVehicles, String lastOfLoad) {
    this.lastOfVehicles = lastOfVehicles;
    this.lastOfLoad = lastOfLoad;
    this.number = number;
  }

  int number() {
    return number;
  }

  StructType vehicles() {
    return upTo(RunSchemas.VEHICLES, lastOfVehicles);
  }

  StructType load() {
    return upTo(RunSchemas.LOAD, lastOfLoad);
  }

  private static StructType upTo(StructType schema, String last) {
    return new StructType(Arrays.copyOf(schema.fields(), schema.fieldIndex(last) + 1));
  }

  /** Whether this is the other, or came after it. */
  public boolean includes(Revision other) {
    return number >= other.number;
  }

  /** Empty if the summary states one that this release does not know. */
  static Optional<Revision> of(JsonNode summary) {
    if (!summary.has(KEY)) {
      // The first two did not state theirs, and only the second has this key.
      return Optional.of(summary.has("curtail_kwh") ? SITES : ON_OFF);
    }
    JsonNode stated = summary.path(KEY);
    return Arrays.stream(values())
        .filter(revision -> stated.isInt() && stated.intValue() == revision.number)
        .findFirst();
  }
}
