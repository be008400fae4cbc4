package org.dualfleet.report;

import java.util.Arrays;
import org.dualfleet.api.InvalidInputException;

/** The versions of OCPP that requests are made for. */
enum OcppVersion {
  V1_6("1.6"),
  V2_0_1("2.0.1"),
  V2_1("2.1");

  private final String number;

  OcppVersion(String number) {
    this.number = number;
  }

  static OcppVersion of(String number) {
    return Arrays.stream(values())
        .filter(version -> version.number.equals(number))
        .findAny()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "--version is '" + number + "'. Give 1.6, 2.0.1 or 2.1."));
  }

  @Override
  public String toString() {
    return number;
  }
}
