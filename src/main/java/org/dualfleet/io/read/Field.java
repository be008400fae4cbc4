package org.dualfleet.io.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;

/** The columns of the fleet table. */
enum Field {
  VEHICLE_ID,
  NODE,
  ARRIVAL,
  DEPARTURE,
  POWER_KW,
  MIN_POWER_KW,
  DISCHARGE_KW,
  CAPACITY_KWH,
  INITIAL_KWH,
  TARGET_KWH,
  ENERGY_KWH,
  MIN_KWH,
  CHARGE_EFFICIENCY,
  DISCHARGE_EFFICIENCY,
  MIN_RUN_MINUTES,
  MAX_STARTS,
  WEAR_PER_MWH,
  MEASURED_KWH,
  TRIP_KWH,
  CHARGE_POINT_ID,
  EVSE_ID,
  CONNECTOR_ID,
  PHASES;

  String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isTime() {
    return this == ARRIVAL || this == DEPARTURE;
  }

  /** The field that an option means. */
  static Field named(String option, String name) {
    String key = Header.key(name);
    return Arrays.stream(values())
        .filter(field -> Header.key(field.column()).equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "%s: %s is no fleet column; before the = put one of %s"
                        .formatted(option, Fault.quote(name), String.join(", ", columns()))));
  }

  static List<String> columns() {
    return Arrays.stream(values()).map(Field::column).toList();
  }
}
