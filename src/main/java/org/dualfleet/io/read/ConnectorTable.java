package org.dualfleet.io.read;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Source;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.KnownNames;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Scan;
import org.dualfleet.io.read.table.Table;

/** The table of all connectors, with a car or without, validated and cached on the executors. */
public final class ConnectorTable implements AutoCloseable {
  private static final String STATION = Field.CHARGE_POINT_ID.column();
  private static final String EVSE = Field.EVSE_ID.column();
  private static final String CONNECTOR = Field.CONNECTOR_ID.column();

  private final Scan<Outlet[]> scan;

  /** Throws {@link InvalidInputException} at any bad row: a connector left out is not held to 0. */
  public ConnectorTable(SparkSession spark, Source source, Listener listener) {
    KnownNames known = KnownNames.of(List.of(STATION, EVSE, CONNECTOR));
    Table table = Table.open(spark, "connectors", source, ReadOptions.NONE, known);
    Header header = table.header();
    Column station = header.require(STATION, "give each connector's station");
    Column evse = header.find(EVSE);
    Column connector = header.find(CONNECTOR);
    if (!evse.isPresent() && !connector.isPresent()) {
      throw header.lacks(CONNECTOR + " or " + EVSE, "number each station's connectors from 1");
    }
    List<Column> columns = List.of(station, evse, connector);
    header.warnOfNearMisses(columns, listener);
    scan = table.scan(columns, () -> new Outlets(station, evse, connector));
    scan.warnings().forEach(listener::warning);
    if (outlets().isEmpty()) {
      close();
      throw new InvalidInputException(header.table() + " has no rows; give a row a connector");
    }
  }

  /** One for each row. */
  public JavaRDD<Outlet> outlets() {
    return scan.packed().flatMap(some -> List.of(some).iterator());
  }

  @Override
  public void close() {
    scan.close();
  }

  private static final class Outlets implements Packer<Outlet[]> {
    private final Column station;
    private final Column evse;
    private final Column connector;
    private final List<Outlet> read = new ArrayList<>();

    Outlets(Column station, Column evse, Column connector) {
      this.station = station;
      this.evse = evse;
      this.connector = connector;
    }

    @Override
    public void add(Cells row) {
      if (!row.isFilled(station)) {
        throw row.bad(station, "name the station, as the fleet's " + STATION + " does");
      }
      if (!row.isFilled(evse) && !row.isFilled(connector)) {
        throw row.bad(connector.isPresent() ? connector : evse, "give a whole number from 1");
      }
      read.add(
          new Outlet(Cells.trim(row.text(station)), number(row, evse), number(row, connector), 0));
    }

    private static int number(Cells row, Column column) {
      int number = StayRules.outletNumber(row, column);
      if (number == 0 && row.isFilled(column)) {
        throw row.bad(column, "give a whole number from 1, as the station counts in OCPP");
      }
      return number;
    }

    @Override
    public boolean isFull() {
      return read.size() == StayChunk.ROWS;
    }

    @Override
    public Outlet[] pack() {
      return read.toArray(Outlet[]::new);
    }
  }
}
