package org.dualfleet.io.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualfleet.io.read.table.BadCell;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;

/**
 * Holds a row's {@code unit} cell against the units that the row is read in. The cell does not say
 * which column it is about, so it converts nothing.
 */
final class UnitCells {
  private final FleetColumns columns;
  private final List<Field> bare;
  private final Map<String, Optional<Field>> contradictedBy = new HashMap<>();

  UnitCells(FleetColumns columns) {
    this.columns = columns;
    bare = FleetColumns.bare(columns.byField());
  }

  /**
   * Throws {@link BadCell} at a contradiction, or only warns where --unit has had the last word.
   */
  void check(Cells row) {
    for (Column column : columns.unitColumns()) {
      String text = row.label(column);
      Field field = contradictedBy.computeIfAbsent(text, this::contradicted).orElse(null);
      if (field != null) {
        String read = columns.get(field).name() + " is read as " + columns.unit(field).label();
        if (!columns.units().containsKey(field)) {
          String cure = "%s: give --unit %s=%s, or =%s if that is right";
          throw row.bad(
              column,
              cure.formatted(
                  read,
                  field.column(),
                  Unit.named(text).orElseThrow().label(),
                  columns.unit(field).label()));
        }
        row.note(column, read + " all the same, as --unit says: give all rows one unit");
      }
    }
  }

  /** The first field that a cell may be about, if none of them is read as it says. */
  private Optional<Field> contradicted(String text) {
    Unit unit = Unit.named(text).orElse(null);
    List<Field> meant =
        bare.stream().filter(field -> unit != null && Unit.of(field).contains(unit)).toList();
    return meant.stream().anyMatch(field -> columns.unit(field) == unit)
        ? Optional.empty()
        : meant.stream().findFirst();
  }
}
