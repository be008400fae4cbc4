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
final class Station {
  private static final double VOLTAGE = 230;

  private record Profile(
      int connector, int id, int stackLevel, long from, long to, JsonNode schedule) {}

  private final List<Profile> profiles = new ArrayList<>();
  private final int mostPeriods;

  Station(int mostPeriods) {
    this.mostPeriods = mostPeriods;
  }

  /** A profile replaces, at once, that with its id and that with its connector and stack level. */
  void receive(JsonNode request) {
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
    profiles.removeIf(
        old ->
            old.id == profile.id
                || (old.connector == profile.connector && old.stackLevel == profile.stackLevel));
    profiles.add(profile);
  }

  /** What a car on so many phases may draw; infinite if no profile holds. */
  double limitKw(int connector, long second, int phases) {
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
