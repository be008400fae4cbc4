package org.dualfleet.ocpp;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.ev.model.Outlet;

/** The {@link OcppOptions} as the executors need them, and the limits that they make of a power. */
record Dialect(
    String version, boolean amperes, double voltage, long stepTenths, int profileId, int stackLevel)
    implements Serializable {
  /** No car charges on AC with less. */
  private static final long LEAST_TENTHS_OF_AMPERES = 60;

  /** What a charger assumes where it is not told. */
  private static final int ASSUMED_PHASES = 3;

  /** The most that an AC plug carries on one phase, and on each of three, with a little room. */
  private static final double MOST_AMPERES_ON_ONE = 80.5;

  private static final double MOST_AMPERES_ON_SEVERAL = 64;

  static Dialect of(OcppOptions options) {
    boolean amperes = options.rateUnit() == OcppOptions.RateUnit.A;
    return new Dialect(
        options.version(),
        amperes,
        options.voltage(),
        amperes ? Math.round(10 * options.ampStep()) : 1,
        options.profileId(),
        options.stackLevel());
  }

  boolean isFirstVersion() {
    return version.equals("1.6");
  }

  /**
   * The connector (1.6) or EVSE that a request names. Never 0, which would mean the whole station.
   */
  int target(Outlet outlet) {
    int preferred = isFirstVersion() ? outlet.connector() : outlet.evse();
    return preferred > 0 ? preferred : Math.max(Math.max(outlet.connector(), outlet.evse()), 1);
  }

  /** Of one unit of a limit. */
  double kw(int phases) {
    return (amperes ? wattsAnAmpere(phases) : 1) / 1000;
  }

  private double wattsAnAmpere(int phases) {
    return voltage * (phases == 0 ? ASSUMED_PHASES : phases);
  }

  boolean exceedsAc(double kw, int phases) {
    return 1000 * kw / wattsAnAmpere(phases)
        > (phases == 1 ? MOST_AMPERES_ON_ONE : MOST_AMPERES_ON_SEVERAL);
  }

  boolean isDc(double kw) {
    return exceedsAc(kw, ASSUMED_PHASES);
  }

  /** The least power on one phase that is not sent as 0. */
  double leastKw() {
    long tenths = LEAST_TENTHS_OF_AMPERES;
    while (!canSend(tenths)) {
      tenths++;
    }
    return tenths * voltage / 10_000;
  }

  /**
   * The schema of 1.6 demands a multiple of 0.1, which common validators test by dividing doubles,
   * so that 0.3 fails. Every half passes.
   */
  private boolean canSend(long tenths) {
    return tenths % stepTenths == 0
        && (!isFirstVersion() || tenths / 10.0 / 0.1 == (double) tenths);
  }

  /** Rounded toward zero, and to zero where the current is known to be too low. */
  double limit(double kw, int phases) {
    BigDecimal unit = BigDecimal.valueOf(amperes ? wattsAnAmpere(phases) : 1);
    long tenths =
        BigDecimal.valueOf(kw).movePointRight(4).divide(unit, 0, RoundingMode.DOWN).longValue();
    tenths -= tenths % stepTenths;
    while (!canSend(tenths)) {
      tenths -= Long.signum(tenths) * stepTenths;
    }
    double least = LEAST_TENTHS_OF_AMPERES * (amperes ? 1 : phases * voltage);
    return tenths > 0 && tenths < least ? 0 : tenths / 10.0;
  }
}
