package org.dualfleet.io.read;

import static org.dualfleet.io.read.Field.CAPACITY_KWH;
import static org.dualfleet.io.read.Field.CHARGE_EFFICIENCY;
import static org.dualfleet.io.read.Field.DISCHARGE_EFFICIENCY;
import static org.dualfleet.io.read.Field.DISCHARGE_KW;
import static org.dualfleet.io.read.Field.ENERGY_KWH;
import static org.dualfleet.io.read.Field.INITIAL_KWH;
import static org.dualfleet.io.read.Field.MAX_STARTS;
import static org.dualfleet.io.read.Field.MEASURED_KWH;
import static org.dualfleet.io.read.Field.MIN_KWH;
import static org.dualfleet.io.read.Field.MIN_RUN_MINUTES;
import static org.dualfleet.io.read.Field.NODE;
import static org.dualfleet.io.read.Field.POWER_KW;
import static org.dualfleet.io.read.Field.TARGET_KWH;
import static org.dualfleet.io.read.Field.WEAR_PER_MWH;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.table.BadCell;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;

/** Checks the values of a fleet row and fills in their defaults. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box every amount of every row.
final class StayRules {
  private static final double LOOKS_LIKE_WATTS = 1000;
  private static final double LOOKS_LIKE_WATT_HOURS = 2000;
  private static final List<Field> POWERS = List.of(POWER_KW, DISCHARGE_KW);
  private static final List<Field> ENERGIES =
      List.of(CAPACITY_KWH, INITIAL_KWH, TARGET_KWH, ENERGY_KWH, MIN_KWH, MEASURED_KWH);

  private final FleetColumns columns;
  private final List<Field> unitless;
  private final GridTree nodes;

  /** The powers and energies of the row last read, by field; NaN where it has none. */
  private final double[] amounts = new double[Field.values().length];

  StayRules(FleetColumns columns, GridTree nodes) {
    this.columns = columns;
    this.nodes = nodes;
    unitless =
        Stream.concat(POWERS.stream(), ENERGIES.stream())
            .filter(field -> columns.get(field).isPresent() && !columns.units().containsKey(field))
            .toList();
  }

  FleetColumns columns() {
    return columns;
  }

  /** Throws {@link BadCell} at the first fault. */
  Stay read(Cells row, String id, long arrival, long departure) {
    if (id.isBlank()) {
      throw bad(row, Field.VEHICLE_ID, "give each stay an id");
    }
    if (Cells.meansTotal(id)) {
      throw bad(row, Field.VEHICLE_ID, "this looks like a row of sums: remove it");
    }
    double powerKw = number(row, POWER_KW);
    if (!(powerKw > 0)) {
      throw bad(row, POWER_KW, "give a charging power above 0");
    }
    double capacityKwh = amount(row, CAPACITY_KWH, Double.NaN);
    double initialKwh = amount(row, INITIAL_KWH, Double.NaN);
    double targetKwh = amount(row, TARGET_KWH, Double.NaN);
    double energyKwh = amount(row, ENERGY_KWH, Double.NaN);
    double minKwh = amount(row, MIN_KWH, 0);
    double tripKwh = trip(row, capacityKwh);
    // Whether a trip leads to a stay with no initial level shows only beside the vehicle's others.
    boolean withTrips =
        columns.get(Field.TRIP_KWH).hasValues()
            && Double.isNaN(energyKwh)
            && !Double.isNaN(capacityKwh);
    if (withTrips && !(Double.isNaN(targetKwh) && Double.isNaN(tripKwh))) {
      targetKwh = Double.isNaN(targetKwh) ? 0 : targetKwh;
    } else if (Double.isNaN(capacityKwh + initialKwh + targetKwh)) {
      if (Double.isNaN(energyKwh)) {
        throw noNeed(row, capacityKwh, initialKwh);
      }
      if (Double.isNaN(capacityKwh + initialKwh)) {
        capacityKwh = energyKwh;
        initialKwh = 0;
      }
      targetKwh = initialKwh + energyKwh;
    } else if (Math.abs(targetKwh - initialKwh - energyKwh) > 0.01) {
      row.note(columns.get(ENERGY_KWH), "it is ignored, as the row has a target_kwh");
    }
    return new Stay(
        id,
        nodes.of(row, columns.get(NODE)),
        arrival,
        departure,
        powerKw,
        amount(row, Field.MIN_POWER_KW, Double.NaN),
        amount(row, DISCHARGE_KW, 0),
        capacityKwh,
        initialKwh,
        Double.isNaN(tripKwh) ? targetKwh : Math.max(targetKwh, minKwh + tripKwh),
        minKwh,
        efficiency(row, CHARGE_EFFICIENCY),
        efficiency(row, DISCHARGE_EFFICIENCY),
        (int) Math.ceil(amount(row, MIN_RUN_MINUTES, 0)),
        maxStarts(row),
        amount(row, WEAR_PER_MWH, 0),
        amount(row, MEASURED_KWH, Double.NaN),
        tripKwh,
        outlet(row),
        null);
  }

  /** Without a battery, a trip of 0 is a way to say none. */
  private double trip(Cells row, double capacityKwh) {
    double tripKwh = amount(row, Field.TRIP_KWH, Double.NaN);
    if (tripKwh > 0 && Double.isNaN(capacityKwh)) {
      throw bad(row, CAPACITY_KWH, "a stay with a trip_kwh needs the battery's size: give it");
    }
    return Double.isNaN(capacityKwh) ? Double.NaN : tripKwh;
  }

  private Outlet outlet(Cells row) {
    String station = Cells.trim(row.text(columns.get(Field.CHARGE_POINT_ID)));
    int evse = label(row, Field.EVSE_ID);
    int connector = label(row, Field.CONNECTOR_ID);
    int phases = label(row, Field.PHASES);
    if (phases > 3) {
      throw bad(row, Field.PHASES, "give 1, 2 or 3, or leave it empty");
    }
    return Outlet.of(
        Cells.meansNothing(station) ? "" : station,
        evse,
        columns.get(Field.CONNECTOR_ID).hasValues() ? connector : evse,
        phases);
  }

  /** Counts what the row last read says of the columns that name no unit. Zero says nothing. */
  void tallyUnitless(Cells row, FleetTally tally) {
    for (Field field : unitless) {
      double value = amounts[field.ordinal()];
      Column column = columns.get(field);
      if (value > 0 && (column.fallback() == null || row.isFilled(column))) {
        if (value > (POWERS.contains(field) ? LOOKS_LIKE_WATTS : LOOKS_LIKE_WATT_HOURS)) {
          List<Unit> units = Unit.of(field);
          String cure =
              "it cannot be %s, and is no lone outlier: give --unit %s=%s, or =%1$s if it is";
          String problem =
              cure.formatted(units.get(0).label(), field.column(), units.get(1).label());
          tally.addTooLarge(field, row.bad(column, problem).fault());
        } else {
          tally.addPlausible(field);
        }
      }
    }
  }

  void noteEmptyNode(Cells row, Stay stay) {
    nodes.noteIfEmpty(row, columns.get(NODE), stay.node());
  }

  /** Warns of values that are allowed but look as if they were in another unit. */
  void noteOddUnits(Cells row, Stay stay) {
    if (Math.max(stay.powerKw(), stay.dischargeKw()) > LOOKS_LIKE_WATTS) {
      noteFirstAbove(
          row,
          POWERS,
          LOOKS_LIKE_WATTS,
          "it looks like W, and is read as kW; --unit says otherwise");
    }
    if (stay.minPowerKw() > stay.powerKw()) {
      row.note(
          columns.get(Field.MIN_POWER_KW), "it is above power_kw, which is taken in its place");
    }
    double levelKwh = Math.max(stay.initialKwh(), stay.targetKwh());
    double largestKwh = Math.max(Math.max(levelKwh, stay.capacityKwh()), stay.minKwh());
    if (largestKwh > LOOKS_LIKE_WATT_HOURS || stay.measuredKwh() > LOOKS_LIKE_WATT_HOURS) {
      noteFirstAbove(
          row,
          ENERGIES,
          LOOKS_LIKE_WATT_HOURS,
          "it looks like Wh, and is read as kWh; --unit says otherwise");
    }
    if (stay.measuredKwh() > stay.capacityKwh() && row.isFilled(columns.get(CAPACITY_KWH))) {
      row.note(
          columns.get(MEASURED_KWH),
          "it is above the capacity, and is read as kWh; --unit says otherwise");
    }
    if (!stay.hasTrip()) { // Else its target may be the trip's need.
      noteOddLevel(row, stay, levelKwh);
    }
  }

  private void noteOddLevel(Cells row, Stay stay, double levelKwh) {
    Field level = stay.targetKwh() >= stay.initialKwh() ? TARGET_KWH : INITIAL_KWH;
    if (columns.units().get(level) == Unit.PERCENT) {
      if (levelKwh > 0 && levelKwh <= stay.capacityKwh() / 100) {
        row.note(
            columns.get(level), "it looks like a share, and is read as percent: write 80 for 0.8");
      }
    } else if (levelKwh > stay.capacityKwh() && levelKwh <= 100) {
      row.note(
          columns.get(level),
          "it is above the capacity, looks like percent, and is read as kWh; --unit says otherwise");
    } else if (levelKwh > 0 && levelKwh <= 1 && stay.capacityKwh() >= 10) {
      row.note(columns.get(level), "it looks like a share of the capacity, and is read as kWh");
    }
  }

  private void noteFirstAbove(Cells row, List<Field> fields, double usual, String warning) {
    for (Field field : fields) {
      if (amounts[field.ordinal()] > usual) {
        row.note(columns.get(field), warning);
        return;
      }
    }
  }

  private BadCell noNeed(Cells row, double capacityKwh, double initialKwh) {
    Field empty =
        Double.isNaN(capacityKwh)
            ? CAPACITY_KWH
            : Double.isNaN(initialKwh) && !columns.get(Field.TRIP_KWH).hasValues()
                ? INITIAL_KWH
                : TARGET_KWH;
    return bad(
        row,
        columns.get(empty).hasValues() ? empty : ENERGY_KWH,
        "give energy_kwh, or all of capacity_kwh, initial_kwh and target_kwh");
  }

  private double number(Cells row, Field field) {
    amounts[field.ordinal()] = columns.number(row, field);
    return amounts[field.ordinal()];
  }

  private double amount(Cells row, Field field, double ifEmpty) {
    double value = number(row, field);
    if (value < 0) {
      throw bad(row, field, "give 0 or more");
    }
    return Double.isNaN(value) ? ifEmpty : Math.abs(value);
  }

  private double efficiency(Cells row, Field field) {
    double value = row.number(columns.get(field));
    if (value <= 0 || value > 1) {
      throw bad(row, field, "give a share above 0 and at most 1, such as 0.93 for 93 percent");
    }
    return Double.isNaN(value) ? 1 : value;
  }

  private int maxStarts(Cells row) {
    double value = row.number(columns.get(MAX_STARTS));
    if (value < 1 || value % 1 > 0) {
      throw bad(row, MAX_STARTS, "give a whole number from 1, or leave it empty for no limit");
    }
    return Double.isNaN(value) ? 0 : (int) value;
  }

  /** Exports also use these names for labels such as DE*ABC*E1, which must not stop a run. */
  private int label(Cells row, Field field) {
    Column column = columns.get(field);
    if (!column.hasValues()) {
      return 0;
    }
    int number = outletNumber(row, column);
    if (number == 0 && !Cells.meansNothing(Cells.trim(row.text(column)))) {
      row.note(
          column,
          "it is not a whole number from 1, as OCPP needs, and is left out; correct it before you use ocpp, which would assume "
              + (field == Field.PHASES ? "three phases" : "number 1"));
    }
    return number;
  }

  /** A whole number from 1, else 0. */
  static int outletNumber(Cells row, Column column) {
    String text = Cells.trim(row.text(column));
    return Math.max(NumberUtils.toInt(StringUtils.removeEnd(text, ".0")), 0);
  }

  private BadCell bad(Cells row, Field field, String problem) {
    return row.bad(columns.get(field), problem);
  }
}
