package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.KnownNames;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Table;
import org.dualfleet.io.read.table.Time;
import org.jspecify.annotations.Nullable;

/**
 * Where each field of a stay stands in the fleet table, after --column and --default.
 *
 * @param units those that an option or a header names
 * @param remarks those found in another unit, which an energy to deliver in the same row overrules
 * @param unitColumns those that may say in each row what the headers do not
 * @param idPrefix with --number-rows, what to leave out of a file's name; else null
 */
record FleetColumns(
    EnumMap<Field, Column> byField,
    EnumMap<Field, Unit> units,
    Set<Field> remarks,
    List<Column> unitColumns,
    @Nullable String idPrefix)
    implements Serializable {
  private static final Pattern NAMES_A_TIME =
      Pattern.compile(
          "plug(ged)?(in|out)|connected|arriv|depart|^(start|end)|(start|end|time|date)$");

  private static final Pattern HOLDS_UNITS = Pattern.compile("(energy|power)?(units?|uom)");

  static KnownNames known(ScheduleInput input) {
    List<String> names = new ArrayList<>(Field.columns());
    for (String theirs : input.columns().values()) {
      names.add(theirs);
      names.addAll(List.of(theirs.split("\\+", 2)));
    }
    return KnownNames.of(names).alsoFromPath();
  }

  static FleetColumns of(
      Header header, ScheduleInput input, ReadOptions options, Listener listener) {
    EnumMap<Field, Column> byField = new EnumMap<>(Field.class);
    input
        .columns()
        .forEach(
            (ours, theirs) -> {
              Field field = Field.named("--column", ours);
              byField.put(field, mapped(header, field, theirs));
            });
    for (Field field : Field.values()) {
      byField.computeIfAbsent(field, unmapped -> byOwnName(header, field));
    }
    Set<Field> remarks = findInOtherUnits(header, byField, input);
    FleetColumns columns =
        new FleetColumns(
            byField,
            units(header, byField, input),
            remarks,
            unitColumns(header, byField),
            input.numberRows() ? Table.above(input.fleet()) : null);
    input
        .defaults()
        .forEach(
            (ours, value) -> {
              Field field = Field.named("--default", ours);
              byField.put(field, columns.get(field).withFallback(fallback(field, value, options)));
            });
    columns.checkRequired(header);
    if (input.grid().isEmpty()) {
      byField.remove(Field.NODE);
    }
    header.warnOfIgnored(columns.all(), columns::cureForIgnored, listener);
    byField.putIfAbsent(Field.NODE, Column.absent(Field.NODE.column()));
    columns.warnOfOtherKinds(header, listener);

    return columns;
  }

  /** A fleet needs no times, so those under other names would go unnoticed. */
  private Optional<String> cureForIgnored(String key) {
    return Stream.of(Field.ARRIVAL, Field.DEPARTURE)
        .filter(field -> !get(field).hasValues() && NAMES_A_TIME.matcher(key).find())
        .findFirst()
        .map(
            field ->
                "the fleet has no %s, so the horizon stands for it; if this column has it, give --column %1$s=NAME"
                    .formatted(field.column()));
  }

  private static EnumMap<Field, Unit> units(
      Header header, Map<Field, Column> byField, ScheduleInput input) {
    EnumMap<Field, Unit> units = new EnumMap<>(Field.class);
    byField.forEach(
        (field, column) -> Unit.in(column.name(), field).ifPresent(unit -> units.put(field, unit)));
    input
        .units()
        .forEach(
            (ours, text) -> {
              Field field = Field.named("--unit", ours);
              List<Unit> possible = Unit.of(field);
              String cure =
                  possible.isEmpty()
                      ? "that column has no other unit: leave it out"
                      : "give one of "
                          + possible.stream().map(Unit::label).collect(Collectors.joining(", "));
              Unit unit =
                  Unit.in(text, field)
                      .orElseThrow(
                          () ->
                              new InvalidInputException(
                                  "--unit %s is %s; %s".formatted(ours, Fault.quote(text), cure)));
              Unit named = units.put(field, unit);
              if (named != null && named != unit && named != possible.get(0)) {
                throw new InvalidInputException(
                    "%s gives %s in %s, and --unit says %s; leave the option out"
                        .formatted(header.table(), ours, named.label(), unit.label()));
              }
            });
    return units;
  }

  /** The powers and energies in the table whose headers name no unit of theirs. */
  static List<Field> bare(Map<Field, Column> byField) {
    return byField.entrySet().stream()
        .filter(each -> each.getValue().isPresent() && !Unit.of(each.getKey()).isEmpty())
        .filter(each -> Unit.in(each.getValue().name(), each.getKey()).isEmpty())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static List<Column> unitColumns(Header header, Map<Field, Column> byField) {
    return bare(byField).isEmpty()
        ? List.of()
        : header.columns().stream()
            .filter(column -> HOLDS_UNITS.matcher(Header.key(column.name())).matches())
            .toList();
  }

  /** No error, as many an export heads its kWh with kW. */
  private void warnOfOtherKinds(Header header, Listener listener) {
    for (Field field : bare(byField)) {
      String name = get(field).name();
      Optional<String> other = Unit.anyIn(name);
      if (other.isPresent() && !units.containsKey(field)) {
        listener.warning(
            "%s: the column %s names the unit %s, but is read as %s; convert it, or give --unit %s=%4$s if that is right"
                .formatted(
                    header.table(),
                    Fault.quote(name),
                    Fault.quote(other.get()),
                    unit(field).label(),
                    field.column()));
      }
    }
  }

  private static Column mapped(Header header, Field field, String theirs) {
    String cure = "correct --column " + field.column() + "=" + theirs;
    return field.isTime() ? header.requireTime(theirs, cure) : header.require(theirs, cure);
  }

  private static Column byOwnName(Header header, Field field) {
    Column column = header.find(field.column());
    if (!column.isPresent() && field.isTime()) {
      Column date = header.find(field.column() + "_date");
      Column clock = header.find(field.column() + "_time");
      return date.isPresent() && clock.isPresent() ? date.withClock(clock) : column;
    }
    return column;
  }

  /**
   * Takes our names in other units, such as power_w or "Initial (%)". Returns those that are only
   * remarks beside an energy: a target, and shares of no capacity.
   */
  private static Set<Field> findInOtherUnits(
      Header header, Map<Field, Column> byField, ScheduleInput input) {
    Map<Field, Column> found = new EnumMap<>(Field.class);
    byField.forEach(
        (field, own) -> {
          if (!own.isPresent()) {
            inOtherUnit(header, field).ifPresent(other -> found.put(field, other));
          }
        });
    byField.putAll(found);
    boolean sized =
        Objects.requireNonNull(byField.get(Field.CAPACITY_KWH)).isPresent()
            || input.defaults().keySet().stream()
                .anyMatch(ours -> Field.named("--default", ours) == Field.CAPACITY_KWH);
    Set<Field> remarks = EnumSet.noneOf(Field.class);
    found.forEach(
        (field, column) -> {
          boolean share = Unit.in(column.name(), field).orElseThrow() == Unit.PERCENT;
          if (field == Field.TARGET_KWH || (share && !sized && field != Field.ENERGY_KWH)) {
            remarks.add(field);
          }
        });
    return remarks;
  }

  private static Optional<Column> inOtherUnit(Header header, Field field) {
    String stem = Header.key(field.column().replaceFirst("_kwh?$", ""));
    return header.columns().stream()
        .filter(
            other ->
                Unit.in(other.name(), field).isPresent()
                    && Header.key(other.name()).matches(stem + Unit.WORD + "?"))
        .findFirst();
  }

  private static Serializable fallback(Field field, String value, ReadOptions options) {
    String option = "--default " + field.column();
    if (field == Field.VEHICLE_ID) {
      throw new InvalidInputException(
          option + " would give vehicles the same id; use --column vehicle_id=NAME");
    } else if (field == Field.NODE || field == Field.CHARGE_POINT_ID) {
      return value;
    } else if (field.isTime()) {
      return Table.<Time>option(
          option, value, options, field == Field.ARRIVAL ? Cells::time : Cells::endTime);
    }
    // The command line has its own notation: 7.400 is not 7400 because some file says so.
    return Table.<Double>option(
        option,
        value,
        value.contains(",") ? options : ReadOptions.NONE,
        (cell, column) -> {
          double number = cell.number(column);
          if (Double.isNaN(number)) {
            throw cell.bad(column, "give a number");
          }
          return number;
        });
  }

  private void checkRequired(Header header) {
    if (idPrefix == null && !get(Field.VEHICLE_ID).hasValues()) {
      throw header.lacks(
          "'vehicle_id'", "name it with --column vehicle_id=NAME, or give --number-rows");
    }
    if (idPrefix != null && get(Field.VEHICLE_ID).hasValues()) {
      throw new InvalidInputException(
          header.table()
              + " has the ids in "
              + Fault.quote(get(Field.VEHICLE_ID).name())
              + "; leave out --number-rows");
    }
    List<Field> needed = new ArrayList<>(List.of(Field.POWER_KW));
    List<Field> battery = List.of(Field.CAPACITY_KWH, Field.INITIAL_KWH, Field.TARGET_KWH);
    if (!get(Field.ENERGY_KWH).hasValues()) {
      boolean someBattery = battery.stream().anyMatch(field -> get(field).hasValues());
      needed.addAll(
          get(Field.TRIP_KWH).hasValues()
              ? List.of(Field.CAPACITY_KWH)
              : someBattery ? battery : List.of(Field.ENERGY_KWH));
    }
    for (Field field : needed) {
      if (!get(field).hasValues()) {
        String cure = "name it with --column %1$s=NAME or fill it with --default %1$s=VALUE";
        String either = " (a stay needs energy_kwh, or capacity_kwh, initial_kwh and target_kwh)";
        throw header.lacks(
            Fault.quote(field.column()),
            cure.formatted(field.column()) + (field == Field.POWER_KW ? "" : either));
      }
    }
  }

  String id(Cells row) {
    if (idPrefix == null) {
      return row.text(get(Field.VEHICLE_ID));
    }
    Place place = row.place();
    if (place.row() == 0) {
      throw new InvalidInputException(
          place + " has no row numbers for --number-rows; give it a column vehicle_id");
    }
    return place.table().substring(idPrefix.length()) + ":" + place.row();
  }

  /** In our units, which a default is in already. NaN if there is none. */
  double number(Cells row, Field field) {
    Column column = get(field);
    if (remarks.contains(field) && row.isFilled(column) && row.isFilled(get(Field.ENERGY_KWH))) {
      row.note(column, "it is ignored, as the row has an energy to deliver");
      return Double.NaN;
    }
    Unit unit = units.get(field);
    double value = unit == Unit.PERCENT ? row.percentage(column) : row.number(column);
    if (unit == null || unit == Unit.KW || unit == Unit.KWH || !row.isFilled(column)) {
      return value;
    }
    double whole = unit == Unit.PERCENT ? number(row, Field.CAPACITY_KWH) : 1;
    if (unit == Unit.PERCENT && (Double.isNaN(whole) || value > 100)) {
      throw row.bad(column, "it is in percent of the capacity: give at most 100, and capacity_kwh");
    }
    return unit.convert(value * whole);
  }

  Column get(Field field) {
    return Objects.requireNonNull(byField.get(field));
  }

  /** What a power or an energy is read as. */
  Unit unit(Field field) {
    return units.getOrDefault(field, Unit.of(field).get(0));
  }

  List<Column> all() {
    return Stream.concat(byField.values().stream(), unitColumns.stream()).toList();
  }
}
