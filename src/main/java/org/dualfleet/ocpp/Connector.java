package org.dualfleet.ocpp;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** All sessions that one request covers, in order of time: a connector's, or else a vehicle's. */
record Connector(List<Session> sessions, Dialect dialect) {
  static Connector of(Iterable<Session> sessions, Dialect dialect) {
    return new Connector(
        StreamSupport.stream(sessions.spliterator(), false)
            .sorted(Comparator.comparingLong(Session::arrival).thenComparing(Session::vehicleId))
            .toList(),
        dialect);
  }

  List<Session> stays() {
    return sessions.stream().filter(each -> each.origin() == Session.Origin.RUN).toList();
  }

  boolean isListed() {
    return sessions.stream().anyMatch(each -> each.origin() == Session.Origin.TABLE);
  }

  /** Whether its station has a connector before it, and so is likely to get several requests. */
  boolean sharesStation() {
    return !station().isEmpty() && target() > 1;
  }

  /** Whether a stay's {@code phases} cannot carry its power. */
  boolean exceedsAc() {
    return stays().stream()
        .anyMatch(
            stay ->
                stay.outlet().phases() > 0
                    && dialect.exceedsAc(stay.mostKw(), stay.outlet().phases()));
  }

  /** Whether a stay has more power than any AC outlet, so that this must be a DC charger. */
  boolean isDc() {
    return sessions.stream().anyMatch(each -> dialect.isDc(each.mostKw()));
  }

  private String station() {
    return sessions.get(0).outlet().station();
  }

  private int target() {
    return dialect.target(sessions.get(0).outlet());
  }

  /**
   * A vehicle that has gone needs none. Its connector does, to end what the earlier run allowed.
   */
  boolean needsRequest() {
    return !station().isEmpty() || !stays().isEmpty();
  }

  /** For a message. */
  String name() {
    return station().isEmpty()
        ? "vehicle '%s'".formatted(sessions.get(0).vehicleId())
        : "connector %d of '%s'".formatted(target(), station());
  }

  /** Whether it stands for several EVSEs of a station, as where each numbers its plugs from 1. */
  boolean joinsEvses() {
    return !station().isEmpty()
        && sessions.stream()
                .filter(each -> each.origin() != Session.Origin.HANDOVER)
                .mapToInt(stay -> stay.outlet().evse())
                .filter(evse -> evse > 0)
                .distinct()
                .count()
            > 1;
  }

  /** Two vehicles that are there at once, if any. */
  Optional<String> clash() {
    List<Session> stays = stays();
    return IntStream.range(1, stays.size())
        .filter(k -> stays.get(k).arrival() < stays.get(k - 1).departure())
        .mapToObj(
            k ->
                "'%s' and '%s' at %s"
                    .formatted(stays.get(k - 1).vehicleId(), stays.get(k).vehicleId(), name()))
        .findFirst();
  }

  /** A request on one line, with whom it is for. */
  String jsonLine(ChargingProfile profile) {
    ObjectNode line = JsonNodeFactory.instance.objectNode();
    List<Session> stays = stays();
    if (stays.stream().map(Session::vehicleId).distinct().count() == 1) {
      line.put("vehicle_id", stays.get(0).vehicleId());
    }
    if (!station().isEmpty()) {
      line.put("charge_point_id", station());
    }
    // The id says all about a vehicle's only stay, if that loses nothing to a current.
    if (!station().isEmpty()
        || stays.size() > 1
        || dialect.amperes()
        || stays.get(0).outlet().phases() > 0) {
      ArrayNode list = line.putArray("stays");
      stays.forEach(
          stay ->
              list.addObject()
                  .put("vehicle_id", stay.vehicleId())
                  .put("node", stay.node())
                  .put("arrival", Instant.ofEpochSecond(stay.arrival()).toString())
                  .put("departure", Instant.ofEpochSecond(stay.departure()).toString())
                  .put("rounding_loss_kwh", stay.lostKwh(dialect)));
    }
    Instant sendBy = profile.sendBy();
    if (sendBy != null) {
      line.put("send_from", profile.start().toString()).put("send_by", sendBy.toString());
    }
    profile.fill(line.putObject("request"), target(), dialect);
    return line.toString();
  }
}
