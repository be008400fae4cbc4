package org.dualfleet.ocpp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A charging station as the specification defines its composite schedule. Times are epoch seconds.
 */
public final class Station {
  private static final double VOLTAGE = 230;

  private record Profile(
      int connector, int id, int stackLevel, long from, long to, JsonNode schedule) {}

  private final List<Profile> profiles = new ArrayList<>();
  private final int mostPeriods;

  public Station(int mostPeriods) {
    this.mostPeriods = mostPeriods;
  }

  /**
   * A profile replaces that with its id, at once. Another at its connector and stack level is
   * replaced in 1.6, and makes 2.x reject it.
   */
  public void receive(JsonNode request) {
    boolean first = request.has("connectorId");
    JsonNode json = request.get(first ? "csChargingProfiles" : "chargingProfile");
    Profile profile =
        new Profile(
            request.get(first ? "connectorId" : "evseId").intValue(),
            json.get(first ? "chargingProfileId" : "id").intValue(),
            json.get("stackLevel").intValue(),
            time(json.get("validFrom")),
            time(json.get("validTo")),
            first ? json.get("chargingSchedule") : json.get("chargingSchedule").get(0));
    assertThat(profile.schedule.get("chargingSchedulePeriod"))
        .hasSizeLessThanOrEqualTo(mostPeriods);
    profiles.removeIf(old -> old.id == profile.id);
    boolean taken =
        profiles.removeIf(
            old -> old.connector == profile.connector && old.stackLevel == profile.stackLevel);
    assertThat(taken && !first).as("2.x rejects %s", request).isFalse();
    profiles.add(profile);
  }

  /** What a car on so many phases may draw; infinite if no profile holds. */
  public double limitKw(int connector, long second, int phases) {
    return profiles.stream()
        .filter(
            profile ->
                profile.connector == connector && profile.from <= second && second < profile.to)
        .max(Comparator.comparingInt(Profile::stackLevel))
        .map(
            profile ->
                limitKw(
                    profile.schedule, second - time(profile.schedule.get("startSchedule")), phases))
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double limitKw(JsonNode schedule, long elapsed, int phases) {
    double kw = Double.POSITIVE_INFINITY;
    for (JsonNode period : schedule.get("chargingSchedulePeriod")) {
      if (period.get("startPeriod").longValue() <= elapsed
          && elapsed < schedule.get("duration").longValue()) {
        int named = period.path("numberPhases").asInt(3);
        double limit = period.get("limit").doubleValue();
        double amperes =
            schedule.get("chargingRateUnit").asText().equals("A") ? limit : limit / VOLTAGE / named;
        assertThat(amperes == 0 || amperes >= 6).as("%s A can be signalled", amperes).isTrue();
        kw = amperes * VOLTAGE * Math.min(named, phases) / 1000;
      }
    }
    return kw;
  }

  static long time(JsonNode text) {
    return Instant.parse(text.asText()).getEpochSecond();
  }
}
