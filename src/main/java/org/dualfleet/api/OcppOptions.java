package org.dualfleet.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the chargers take. Immutable: each {@code with} method returns a changed copy. Values are
 * checked as they are set.
 */
public final class OcppOptions implements Cloneable {
  /** The unit of the limits. */
  public enum RateUnit {
    W,
    A
  }

  private static final int MOST_PERIODS = 1024;
  private static final int MOST_LEAD_MINUTES = 60;
  private static final int MOST_HOLD_MINUTES = 366 * 1440;

  private final String version;
  private int maxPeriods = MOST_PERIODS;
  private boolean split;
  private RateUnit rateUnit = RateUnit.W;
  private double voltage = 230;
  private double ampStep = 0.1;
  private int profileId = 1;
  private int stackLevel;
  private int leadMinutes = 30;
  private @Nullable Source connectors;
  private int holdMinutes = 1440;

  private OcppOptions(String version) {
    this.version = version;
  }

  /** For {@code 1.6}, {@code 2.0.1} or {@code 2.1}. */
  public static OcppOptions of(String version) {
    if (!List.of("1.6", "2.0.1", "2.1").contains(version)) {
      throw new InvalidInputException("--version is '" + version + "'. Give 1.6, 2.0.1 or 2.1.");
    }
    return new OcppOptions(version);
  }

  /** The most periods in a schedule. By default 1024, the most that 2.0.1 and 2.1 allow. */
  public OcppOptions withMaxPeriods(int maxPeriods) {
    require(
        maxPeriods >= 1 && (maxPeriods <= MOST_PERIODS || version.equals("1.6")),
        "--max-periods",
        maxPeriods,
        "at least 1 and, from OCPP 2.0.1 on, at most " + MOST_PERIODS);
    return with(copy -> copy.maxPeriods = maxPeriods);
  }

  /** Makes several requests, to be sent in turn, of a schedule that has more periods. */
  public OcppOptions withSplit(boolean split) {
    return with(copy -> copy.split = split);
  }

  public OcppOptions withRateUnit(RateUnit rateUnit) {
    return with(copy -> copy.rateUnit = rateUnit);
  }

  /** From a phase to neutral. By default 230. */
  public OcppOptions withVoltage(double voltage) {
    require(
        voltage > 0 && Double.isFinite(voltage),
        "--voltage",
        voltage,
        "the volts from a phase to neutral, such as 230");
    return with(copy -> copy.voltage = voltage);
  }

  /** Currents are rounded down to a multiple of this. By default 0.1. */
  public OcppOptions withAmpStep(double ampStep) {
    require(
        ampStep >= 0.1 && ampStep <= 100 && Math.rint(10 * ampStep) / 10 == ampStep,
        "--amp-step",
        ampStep,
        "a multiple of 0.1, such as 1");
    return with(copy -> copy.ampStep = ampStep);
  }

  /** That of connector 1; each further connector has the next. By default 1. */
  public OcppOptions withProfileId(int profileId) {
    require(
        profileId >= 0 && profileId <= 1_000_000_000, "--profile-id", profileId, "0 to 1000000000");
    return with(copy -> copy.profileId = profileId);
  }

  /** By default 0. */
  public OcppOptions withStackLevel(int stackLevel) {
    require(stackLevel >= 0, "--stack-level", stackLevel, "0 or more");
    return with(copy -> copy.stackLevel = stackLevel);
  }

  /** How long before it is due a request may be sent. By default 30. */
  public OcppOptions withLeadMinutes(int leadMinutes) {
    require(
        leadMinutes >= 0 && leadMinutes <= MOST_LEAD_MINUTES,
        "--lead-minutes",
        leadMinutes,
        "0 to " + MOST_LEAD_MINUTES);
    return with(copy -> copy.leadMinutes = leadMinutes);
  }

  /**
   * The table of all connectors. Each gets a request, with a limit of 0 wherever the run has no
   * stay, so that a car which comes between two plans waits for the next.
   */
  public OcppOptions withConnectors(Source connectors) {
    return with(copy -> copy.connectors = connectors);
  }

  /** How long after the horizon those connectors are still held to 0. By default a day. */
  public OcppOptions withHoldMinutes(int holdMinutes) {
    require(
        holdMinutes >= 0 && holdMinutes <= MOST_HOLD_MINUTES,
        "--hold-minutes",
        holdMinutes,
        "0 to " + MOST_HOLD_MINUTES);
    return with(copy -> copy.holdMinutes = holdMinutes);
  }

  public String version() {
    return version;
  }

  public int maxPeriods() {
    return maxPeriods;
  }

  public boolean split() {
    return split;
  }

  public RateUnit rateUnit() {
    return rateUnit;
  }

  public double voltage() {
    return voltage;
  }

  public double ampStep() {
    return ampStep;
  }

  public int profileId() {
    return profileId;
  }

  public int stackLevel() {
    return stackLevel;
  }

  public int leadMinutes() {
    return leadMinutes;
  }

  public Optional<Source> connectors() {
    return Optional.ofNullable(connectors);
  }

  public int holdMinutes() {
    return holdMinutes;
  }

  /** Where the table of connectors is stored, if there is one. */
  public List<String> locations() {
    return Sources.locations(connectors);
  }

  private static void require(boolean holds, String option, Number value, String cure) {
    if (!holds) {
      throw new InvalidInputException("%s is %s. Give %s.".formatted(option, value, cure));
    }
  }

  private OcppOptions with(Consumer<OcppOptions> change) {
    try {
      OcppOptions copy = (OcppOptions) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
