package org.dualfleet.ocpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dualfleet.Ocpp;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.api.Output;
import org.dualfleet.testing.Night;
import org.dualfleet.testing.RunTest;
import org.junit.jupiter.api.Test;

/** The table of connectors, and what chargers of OCPP 2.x reject. */
class ConnectorsTest extends RunTest {
  private static final String STAYS =
      "vehicle_id,power_kw,energy_kwh,charge_point_id,evse_id,phases";
  private static final long START = Night.START.getEpochSecond();

  /** The warnings of an export, and its requests by station and number. */
  private record Export(List<String> warnings, Map<String, JsonNode> requests) {}

  @Test
  void everyListedConnectorIsHeldToZeroWhereTheRunHasNoStay() throws IOException {
    Run run = run("a,11,2.75,post,1,3", "b,11,2.75,wall,1,3");
    OcppOptions options = listing("Charge Point ID;EVSE ID", "post;1", "post;2", "post;2");

    Export export = export(run, options);

    assertThat(export.requests()).containsOnlyKeys("post 1", "post 2", "wall 1");
    assertThat(export.warnings())
        .singleElement()
        .asString()
        .contains("does not list connector 1 of 'wall',");
    Station post = new Station(3);
    post.receive(export.requests().get("post 1"));
    post.receive(export.requests().get("post 2"));
    long held = START + 1800 + 86_400;
    assertThat(post.limitKw(1, START, 3)).isEqualTo(11);
    assertThat(
            List.of(
                post.limitKw(2, START, 3),
                post.limitKw(1, held - 1, 3),
                post.limitKw(2, held - 1, 3)))
        .containsOnly(0.0);
    assertThat(post.limitKw(2, held, 3)).isInfinite();

    post.receive(export(run, options.withHoldMinutes(0)).requests().get("post 2"));
    assertThat(post.limitKw(2, START + 1800, 3)).isInfinite();

    assertRefused(run, listing("station,evse_id", "post,1"), "has no column 'charge_point_id'");
    assertRefused(run, listing("charge_point_id,plug", "post,1"), "connector_id or evse_id");
    assertRefused(run, listing("charge_point_id,evse_id"), "has no rows");
    assertRefused(run, listing("charge_point_id,evse_id", "post,1", ",2"), "name the station");
    assertRefused(run, listing("charge_point_id,evse_id", "post,"), "a whole number from 1");
    assertRefused(run, listing("charge_point_id,evse_id", "post,0"), "a whole number from 1");
    assertRefused(
        run, listing("charge_point_id,evse_id,connector_id", "x,1,1", "x,2,1"), "knows no EVSEs");
  }

  @Test
  void whatAChargerMayRejectIsMendedOrGetsAWarning() throws IOException {
    Run run = run("dc,150,37.5,fast,1,3", "odd,22,5.5,post,1,1", "ac,22,5.5,post,2,3");
    OcppOptions own = OcppOptions.of("2.0.1").withProfileId(100);

    Export export = export(run, own);
    assertThat(export.requests().get("fast 1").findValues("numberPhases")).isEmpty();
    assertThat(export.requests().get("post 2").findValuesAsText("numberPhases"))
        .containsExactly("3");
    assertThat(export.warnings())
        .singleElement()
        .asString()
        .contains("V, connector 1 of 'post' would draw more current");

    assertThat(export(run, own.withRateUnit(OcppOptions.RateUnit.A)).warnings())
        .anyMatch(warning -> warning.contains("'fast', and a DC charger"));
    assertThat(String.join("\n", export(run, OcppOptions.of("2.0.1")).warnings()))
        .contains("--stack-level")
        .doesNotContain("MaxExternalConstraintsId", "UpdateRateLimit");
    assertThat(String.join("\n", export(run, OcppOptions.of("2.1").withStackLevel(1)).warnings()))
        .contains("MaxExternalConstraintsId", "UpdateRateLimit", "connector 2 of 'post'")
        .doesNotContain("--stack-level");
  }

  /** Two slots, of which the first is the cheaper. */
  private Run run(String... stays) {
    return verified(
        night
            .input((STAYS + "\n" + String.join("\n", stays)).lines().toList(), 1, 2)
            .withMaxKw(500));
  }

  private OcppOptions listing(String... lines) {
    return OcppOptions.of("1.6").withConnectors(night.table("connectors", List.of(lines)));
  }

  private Export export(Run run, OcppOptions options) throws IOException {
    String out = folder.resolve("ocpp").toString();
    List<String> warnings =
        Ocpp.export(spark(), run.location(), options, Output.to(out).withOverwrite(true))
            .warnings();
    Map<String, JsonNode> requests = new TreeMap<>();
    for (String text : spark().read().textFile(out + "/*.jsonl").collectAsList()) {
      JsonNode line = new ObjectMapper().readTree(text);
      JsonNode request = line.get("request");
      String key = line.get("charge_point_id").asText() + " " + request.elements().next();
      assertThat(requests.put(key, request)).isNull();
    }
    return new Export(warnings, requests);
  }

  private void assertRefused(Run run, OcppOptions options, String message) {
    assertThatThrownBy(() -> export(run, options))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
