package org.dualfleet.ocpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.io.store.StoredRun;

/** What keeps a run's requests from being sent, and what to know before sending them. */
record Review(StoredRun run, Findings found, OcppOptions options) {
  /** Less energy than this is not worth a warning. */
  private static final double NOTABLE_KWH = 0.05;

  /** From a phase to neutral, on the 600 V supplies of Canada. */
  private static final double MOST_USUAL_VOLTS = 347;

  private static final String FEWER_PERIODS =
      "--split with --max-periods cuts any schedule into requests to send in turn";

  void refuse() {
    if (found.joinedEvses.any()) {
      throw new InvalidInputException(
          "OCPP 1.6 knows no EVSEs, and several have %s, so all but one would get no profile. Number connector_id through each station, or leave that column out."
              .formatted(found.joinedEvses));
    }
    if (found.clashes.any()) {
      throw new InvalidInputException(
          "Two vehicles are at one connector at once: %s. Correct their times, or their connector_id or evse_id."
              .formatted(found.clashes));
    }
    if (found.discharging.any() && !options.version().equals("2.1")) {
      throw new InvalidInputException(
          "OCPP %s cannot ask a vehicle to discharge, and the run does so for %s. Use --version 2.1, or schedule the fleet without discharge_kw."
              .formatted(options.version(), found.discharging));
    }
    if (found.discharging.any() && options.rateUnit() == OcppOptions.RateUnit.A) {
      throw new InvalidInputException(
          "The run discharges %s, and others may draw that power, so it must not be rounded to a current. Use --rate-unit W, or schedule the fleet without discharge_kw."
              .formatted(found.discharging));
    }
    if (found.tooLong.any()) {
      throw new InvalidInputException(
          "--max-periods is %s, and the run needs up to %s periods for %s. Raise it if the chargers allow; else %s."
              .formatted(options.maxPeriods(), found.mostPeriods, found.tooLong, FEWER_PERIODS));
    }
    if (found.discharging.any() && found.underSixAmperes.any() && run.hasLowerLimits()) {
      throw new InvalidInputException(
          "Under 6 A, %s would be sent 0 while others discharge, which could pass a min_kw. %s."
              .formatted(found.underSixAmperes, enoughPower()));
    }
  }

  List<String> warnings(boolean handedOver) {
    return Stream.concat(ofLimits(handedOver).stream(), ofEnergy().stream()).toList();
  }

  /** Where chargers may draw more than is planned. */
  private List<String> ofLimits(boolean handedOver) {
    List<String> warnings = new ArrayList<>();
    if (found.unusuallyLong.any()) {
      warnings.add(
          "many chargers reject more than %d periods and then draw full power, and there are up to %d for %s; %s"
              .formatted(
                  Findings.USUAL_PERIODS, found.mostPeriods, found.unusuallyLong, FEWER_PERIODS));
    }
    if (run.figure("rejected_rows") > 0) {
      warnings.add(
          "the run skipped bad rows, and a charger that gets no request for its car is not held to the plan; correct the rows in rejected/, or stop those chargers");
    }
    if (found.outlasting.any()) {
      warnings.add(
          "the profiles end at %s, before the last departure of %s; send a re-plan by then, or schedule with a later --end"
              .formatted(run.horizon().end(), found.outlasting));
    }
    if (found.dischargingInParts.any()) {
      warnings.add(
          "later parts discharge %s, and others may draw that power; if one is not accepted in time, re-plan"
              .formatted(found.dischargingInParts));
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
    if (options.rateUnit() == OcppOptions.RateUnit.A && found.withoutPhases.any()) {
      warnings.add(
          "three phases are assumed for %s, so a car on one gets a third of its plan or less; schedule with the column phases, or --default phases=N"
              .formatted(found.withoutPhases));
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
              found.underSixAmperes.any() || found.withoutPhases.any()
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
