package org.dualfleet.ev.model;

import java.io.Serializable;

/**
 * Where a stay is plugged in, for OCPP. What is not given is empty, or 0.
 *
 * @param connector the connector's number or, failing that, the EVSE's
 */
public record Outlet(String station, int evse, int connector, int phases) implements Serializable {
  public static final Outlet UNKNOWN = new Outlet("", 0, 0, 0);

  /** Most stays have none, and share one object. */
  public static Outlet of(String station, int evse, int connector, int phases) {
    return station.isEmpty() && evse + connector + phases == 0
        ? UNKNOWN
        : new Outlet(station, evse, connector, phases);
  }
}
