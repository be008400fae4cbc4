package org.dualfleet.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.dualfleet.api.Method;
import org.dualfleet.api.Round;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.ev.block.NodeOutcome;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.SoftLimits;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.report.ReportData.ReasonTotal;
import org.dualfleet.report.ReportData.Sample;
import org.dualfleet.report.ReportData.Shortfall;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String HOSTILE = "</script><script>alert(1)</script> %s $1";
  private static final String AS_TEXT =
      "&lt;/script&gt;&lt;script&gt;alert(1)&lt;/script&gt; %s $1";

  @Test
  void showsTheHeadlineFiguresInLocalTime() {
    assertThat(Report.html(data(3, 48, 5)))
        .contains("2024-10-26 20:00</time> to <time>2024-10-27 07:00</time> (Europe/Berlin)")
        .contains("\"offsets\":[[1729965600,7200],[1729990800,3600]]")
        .contains("<b>shortfall</b>", "<b>800.00</b>", "<b>200.00</b>20 %", "<b>0.12 %</b>")
        .contains("<b>17.75 kWh</b>")
        .doesNotContain("<script>alert");
  }

  @Test
  void staysSmallForAnyGridHorizonAndSolve() {
    assertThat(Report.html(data(20_000, 96, 10_000)).length()).isLessThan(130_000);
    assertThat(Report.html(data(500, Horizon.MAX_SLOTS, 10_000)).length()).isLessThan(700_000);
  }

  @Test
  void aBrowserDrawsEveryChartAndShowsIdsAsText(@TempDir Path dir) throws Exception {
    Optional<Path> browser = browser();
    assumeTrue(browser.isPresent(), "needs chromium or google-chrome on the PATH");
    // The last line shows that the console would be heard.
    String html = Report.html(data(9, 48, 5)) + "<script>console.error('the end')</script>";

    String page = open(browser.get(), Files.writeString(dir.resolve("report.html"), html), dir);

    int charts = 2 + 6 + 2 + ReportData.SAMPLES;
    assertThat(StringUtils.countMatches(page, "<figure class")).isEqualTo(charts);
    assertThat(StringUtils.countMatches(page, "data-drawn=\"\"")).isEqualTo(charts);
    assertThat(StringUtils.countMatches(page, "<canvas width=")).isEqualTo(charts);
    assertThat(page).contains("<b>" + AS_TEXT + "</b>", "<td>" + AS_TEXT, "<li>" + AS_TEXT);
    assertThat(Files.readAllLines(dir.resolve("log")))
        .filteredOn(line -> line.contains("CONSOLE"))
        .singleElement()
        .asString()
        .contains("the end");
  }

  private static Optional<Path> browser() {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(
            folder ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Returns the page as it is after its scripts have run. */
  private static String open(Path browser, Path file, Path dir)
      throws IOException, InterruptedException {
    String flags =
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
            + " --disable-component-update --disable-sync --enable-logging=stderr --dump-dom";
    List<String> command = new ArrayList<>(List.of(browser.toString()));
    Collections.addAll(command, flags.split(" "));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    Collections.addAll(
        command, "--user-data-dir=" + dir.resolve("profile"), file.toUri().toString());
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dir.resolve("page").toFile())
            .redirectError(dir.resolve("log").toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the browser ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return Files.readString(dir.resolve("page"));
  }

  /** The night on which summer time ends, with hostile text wherever a user's text is shown. */
  private static NodeOutcome node(int number, Horizon horizon, Random random) {
    int slots = horizon.slots();
    double[] none = new double[slots];
    return new NodeOutcome(
        new Node(
            number,
            number == 0 ? Node.NO_PARENT : 0,
            HOSTILE,
            random.doubles(slots, 90, 100).toArray(),
            random.doubles(slots).map(unused -> Double.NEGATIVE_INFINITY).toArray(),
            random.doubles(slots, 0, 20).toArray(),
            null),
        number,
        horizon,
        SoftLimits.NONE,
        new NodeOutcome.Load(random.doubles(slots, -10, 70).toArray(), none, none),
        new NodeOutcome.Load(random.doubles(slots, 0, 150).toArray(), none, none));
  }

  private static ReportData data(int nodes, int slots, int rounds) {
    Random random = new Random(1);
    Horizon horizon = new Horizon(Instant.parse("2024-10-26T18:00:00Z"), 15, slots);
    GridDigest grid =
        GridDigest.of(
            IntStream.range(0, nodes).mapToObj(k -> node(k, horizon, random)), node -> false);
    ScheduleSummary summary =
        new ScheduleSummary(
            "shortfall",
            Method.AUTO,
            "gap",
            "none",
            horizon.start(),
            horizon.end(),
            15,
            10_000_000,
            0,
            0,
            800,
            799,
            0.00124,
            17.75,
            0,
            1000,
            1000,
            rounds,
            2.5,
            null,
            Collections.nCopies(100, HOSTILE),
            Map.of("fleet", HOSTILE));
    Sample sample =
        new Sample(
            HOSTILE,
            40,
            List.of(
                new ReportData.Visit(
                    30,
                    0,
                    random.doubles(slots, -5, 5).toArray(),
                    random.doubles(slots + 1, 0, 40).toArray())));
    return new ReportData(
        summary,
        ZoneId.of("Europe/Berlin"),
        horizon,
        new Tariff(random.doubles(slots, -9, 99).toArray(), new double[slots]),
        grid,
        IntStream.rangeClosed(1, rounds)
            .mapToObj(
                i ->
                    new Round(
                        i, "dual", 0, 799 - 9.0 / i, i < rounds ? Double.NaN : 800, 9.0 / i, i))
            .toList(),
        Collections.nCopies(100, sample),
        Collections.nCopies(1000, new Shortfall(HOSTILE, HOSTILE, 0.01775, "stay")),
        List.of(new ReasonTotal("stay", 1000, 17.75)));
  }
}
