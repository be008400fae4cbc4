package org.dualfleet.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.testing.RunTest;
import org.junit.jupiter.api.Test;

/** What a manager reads in the report of a run. */
class WordingTest extends RunTest {
  @Test
  void onlyWhatMattersStandsOut() throws IOException {
    String first = report(verified(street(11.05)));

    assertThat(StringUtils.substringBetween(first, "<header>", "</header>"))
        .contains("<b>0.05 kWh</b>", "Saving", " EUR</b>")
        .doesNotContain("class=\"bad\"", "bound", "Gap");
    assertThat(StringUtils.substringBetween(first, "id=\"feeders\"", "</section>"))
        .contains("0 of 1 reach", "street")
        .doesNotContain("house");
    assertThat(first).contains("<h2>The solver</h2>", "as its meter sees it");

    String replan = report(verified(street(20).withPrevious(folder + "/run-0").withStart(at(30))));
    assertThat(StringUtils.substringBetween(replan, "<main>", "</main>"))
        .contains("class=\"bad\"")
        .doesNotContain("Saving")
        .doesNotContainIgnoringCase("uncontrolled");
  }

  /** One home's fuse is full for the hour that its car stays, which gives it 11 kWh. */
  private ScheduleInput street(double needKwh) {
    return ScheduleInput.of(
            night.table(
                "fleet",
                "vehicle_id,node,arrival,departure,power_kw,min_power_kw,energy_kwh",
                List.of("a,house 1,%s,%s,11,0,%s".formatted(at(0), at(60), needKwh))),
            night.table("prices", "start,price (EUR/MWh)", List.of(at(0) + ",100")))
        .withGrid(
            night.table(
                "grid",
                "node,parent,max_kw,fee_per_mwh",
                List.of(
                    "town,,900,",
                    "street,town,100,",
                    "house 1,street,11,50",
                    "house 2,street,11,50")));
  }

  private static String report(Run run) throws IOException {
    return Files.readString(Path.of(run.location(), "report.html"));
  }
}
