package org.dualfleet.ocpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.io.store.StoredRun;
import org.dualfleet.ocpp.Findings.Kind;

/** What keeps a run's requests from being sent, and what to know before sending them. */
record Review(StoredRun run, Findings found, OcppOptions options) {
  /** Less energy than this is not worth a warning. */
  private static final double NOTABLE_KWH = 0.05;

  /** From a phase to neutral, on the 600 V supplies of Canada. */
  private static final double MOST_USUAL_VOLTS = 347;

  private static final String FEWER_PERIODS =
      "--split with --max-periods cuts any schedule into requests to send in turn";

  void refuse() {
    if (found.any(Kind.JOINED_EVSES)) {
      throw new InvalidInputException(
          "OCPP 1.6 knows no EVSEs, and several have %s, so all but one would get no profile. Number connector_id through each station, or leave that column out."
              .formatted(found.names(Kind.JOINED_EVSES)));
    }
    if (found.any(Kind.CLASH)) {
      throw new InvalidInputException(
          "Two vehicles are at one connector at once: %s. Correct their times, or their connector_id or evse_id."
              .formatted(found.names(Kind.CLASH)));
    }
    if (found.any(Kind.DISCHARGING) && !options.version().equals("2.1")) {
      throw new InvalidInputException(
          "OCPP %s cannot ask a vehicle to discharge, and the run does so for %s. Use --version 2.1, or schedule the fleet without discharge_kw."
              .formatted(options.version(), found.names(Kind.DISCHARGING)));
    }
    if (found.any(Kind.DISCHARGING) && options.rateUnit() == OcppOptions.RateUnit.A) {
      throw new InvalidInputException(
          "The run discharges %s, and others may draw that power, so it must not be rounded to a current. Use --rate-unit W, or schedule the fleet without discharge_kw."
              .formatted(found.names(Kind.DISCHARGING)));
    }
    if (found.any(Kind.TOO_LONG)) {
      throw new InvalidInputException(
          "--max-periods is %s, and the run needs up to %s periods for %s. Raise it if the chargers allow; else %s."
              .formatted(
                  options.maxPeriods(),
                  found.mostPeriods,
                  found.names(Kind.TOO_LONG),
                  FEWER_PERIODS));
    }
    if (found.any(Kind.DISCHARGING) && found.any(Kind.UNDER_SIX_AMPERES) && run.hasLowerLimits()) {
      throw new InvalidInputException(
          "Under 6 A, %s would be sent 0 while others discharge, which could pass a min_kw. %s."
              .formatted(found.names(Kind.UNDER_SIX_AMPERES), enoughPower()));
    }
  }

  List<String> warnings(boolean handedOver) {
    return Stream.of(ofRejections(), ofLimits(handedOver), ofEnergy())
        .flatMap(List::stream)
        .toList();
  }

  /** Where a charger may reject its request. It then keeps the profile that it had, if any. */
  private List<String> ofRejections() {
    List<String> warnings = new ArrayList<>();
    if (found.any(Kind.UNUSUALLY_LONG)) {
      warnings.add(
          "many chargers reject more than %d periods and then draw full power, and there are up to %d for %s; %s"
              .formatted(
                  Findings.USUAL_PERIODS,
                  found.mostPeriods,
                  found.names(Kind.UNUSUALLY_LONG),
                  FEWER_PERIODS));
    }
    OcppOptions defaults = OcppOptions.of(options.version());
    boolean defaultId = options.profileId() == defaults.profileId();
    if (!Dialect.of(options).isFirstVersion()
        && defaultId
        && options.stackLevel() == defaults.stackLevel()) {
      warnings.add(
          "a charger of OCPP 2.x rejects a profile beside a TxDefaultProfile with another id at the same stack level, its own or the whole station's; clear those, or choose a free --stack-level. Giving that or --profile-id ends this warning");
    }
    if (options.version().equals("2.1") && defaultId) {
      warnings.add(
          "a charger of OCPP 2.1 may reject profile ids up to its MaxExternalConstraintsId, and these begin at 1; give a higher --profile-id");
    }
    if (options.version().equals("2.1") && found.any(Kind.IN_QUICK_SUCCESSION)) {
      warnings.add(
          "a station of OCPP 2.1 may reject a request that comes within its UpdateRateLimit of the one before; leave that many seconds before those for %s"
              .formatted(found.names(Kind.IN_QUICK_SUCCESSION)));
    }
    return warnings;
  }

  /** Where chargers may draw more than is planned. */
  private List<String> ofLimits(boolean handedOver) {
    List<String> warnings = new ArrayList<>();
    if (found.any(Kind.TOO_FEW_PHASES)) {
      warnings.add(
          "on the phases given, and at %s V, %s would draw more current than an AC plug carries; correct phases or --voltage, and leave phases empty for a DC charger"
              .formatted(options.voltage(), found.names(Kind.TOO_FEW_PHASES)));
    }
    if (found.any(Kind.DC) && options.rateUnit() == OcppOptions.RateUnit.A) {
      warnings.add(
          "no AC plug carries the power of %s, and a DC charger takes amperes at the battery's voltage, so it may draw more than is planned; use --rate-unit W"
              .formatted(found.names(Kind.DC)));
    }
    if (options.connectors().isPresent() && found.any(Kind.UNLISTED)) {
      warnings.add(
          "--connectors does not list %s, so a car that comes there between two plans is not held; give the fleet and that table the same charge_point_id and numbers"
              .formatted(found.names(Kind.UNLISTED)));
    }
    if (run.figure("rejected_rows") > 0) {
      warnings.add(
          "the run skipped bad rows, and a charger that gets no request for its car is not held to the plan; correct the rows in rejected/, or stop those chargers");
    }
    if (found.any(Kind.OUTLASTING)) {
      warnings.add(
          "the plan ends at %s, before the last departure of %s; send a re-plan by then, or schedule with a later --end"
              .formatted(run.horizon().end(), found.names(Kind.OUTLASTING)));
    }
    if (found.any(Kind.DISCHARGING_IN_PARTS)) {
      warnings.add(
          "later parts discharge %s, and others may draw that power; if one is not accepted in time, re-plan"
              .formatted(found.names(Kind.DISCHARGING_IN_PARTS)));
    }
    if (!handedOver && run.continuesAnother()) {
      warnings.add(
          "this re-plan does not hold the last minutes of the run before it; send its requests no earlier than "
              + run.horizon().start());
    }
    return warnings;
  }

  /** Where cars may get less than is planned. */
  private List<String> ofEnergy() {
    List<String> warnings = new ArrayList<>();
    if (options.rateUnit() == OcppOptions.RateUnit.A && found.any(Kind.WITHOUT_PHASES)) {
      warnings.add(
          "three phases are assumed for %s, so a car on one gets a third of its plan or less; give AC chargers their phases in the fleet, and send DC chargers --rate-unit W, with no phases"
              .formatted(found.names(Kind.WITHOUT_PHASES)));
    }
    if (options.voltage() > MOST_USUAL_VOLTS) {
      warnings.add(
          "--voltage is %s, and is taken from a phase to neutral; on a supply of 400 V between phases, give 230"
              .formatted(options.voltage()));
    }
    if (found.lostKwh >= NOTABLE_KWH) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "rounding down, and sending 0 for under 6 A, loses %,.2f kWh; rounding_loss_kwh has it for each stay%s",
              found.lostKwh,
              found.any(Kind.UNDER_SIX_AMPERES) || found.any(Kind.WITHOUT_PHASES)
                  ? ". " + enoughPower()
                  : ""));
    }
    return warnings;
  }

  private String enoughPower() {
    double kw = Dialect.of(options).leastKw();
    return String.format(
        Locale.ROOT,
        "Schedule with power_kw and min_power_kw of at least %.2f on one phase, or %.2f on three",
        roundedUp(kw),
        roundedUp(3 * kw));
  }

  private static double roundedUp(double kw) {
    return Math.ceil(100 * kw - 1e-9) / 100;
  }
}
