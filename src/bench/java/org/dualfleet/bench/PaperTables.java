package org.dualfleet.bench;

import static org.dualfleet.bench.Markdown.number;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.plan.Planning;
import org.dualfleet.io.generate.PaperScenario;
import picocli.CommandLine.Option;

/**
 * The paper's two result tables beside ours. The paper does not give its price curve, on which the
 * gap of its method depends heavily, so that method runs on two: prices drawn from the paper's
 * range, and a smooth night over the same range.
 */
final class PaperTables {
  /** The paper's gaps in percent (min, mean, max) and its mean solve time, on one 3.1 GHz core. */
  private record Published(int vehicles, String gaps, String time) {}

  private static final List<Published> CHARGE_ONLY =
      List.of(
          new Published(200, "3.24 / 3.32 / 3.41", "≤ 0.3 s"),
          new Published(350, "2.21 / 2.44 / 2.58", "≤ 0.3 s"),
          new Published(500, "1.40 / 1.46 / 1.54", "≤ 0.3 s"),
          new Published(700, "1.01 / 1.05 / 1.10", "0.31 s"),
          new Published(1000, "0.68 / 0.72 / 0.76", "0.44 s"),
          new Published(1500, "0.46 / 0.47 / 0.49", "0.70 s"),
          new Published(2000, "0.33 / 0.35 / 0.36", "0.88 s"),
          new Published(5000, "0.13 / 0.14 / 0.14", "2.21 s"),
          new Published(7000, "0.05 / 0.05 / 0.06", "3.15 s"),
          new Published(10000, "0.03 / 0.03 / 0.04", "4.51 s"));

  private static final List<Published> WITH_V2G =
      List.of(
          new Published(200, "8.82 / 10.51 / 12.37", "1.06 min"),
          new Published(350, "2.93 / 3.24 / 3.51", "1.49 min"),
          new Published(500, "2.05 / 2.15 / 2.24", "1.93 min"),
          new Published(700, "1.48 / 1.54 / 1.61", "2.44 min"),
          new Published(1000, "1.01 / 1.05 / 1.10", "3.26 min"),
          new Published(1500, "0.65 / 0.68 / 0.72", "4.74 min"),
          new Published(2000, "0.45 / 0.50 / 0.53", "6.21 min"),
          new Published(5000, "0.12 / 0.15 / 0.20", "14.90 min"),
          new Published(7000, "0.09 / 0.10 / 0.12", "20.77 min"),
          new Published(10000, "0.06 / 0.07 / 0.07", "29.39 min"));

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "paper: some of its sizes, from 200 to 10000. Without it, all ten.")
  List<Integer> sizes = new ArrayList<>();

  @Option(names = "--instances", description = "paper: instances of each size.")
  int instances = 10;

  String measure() {
    List<Integer> known = CHARGE_ONLY.stream().map(Published::vehicles).toList();
    if (!known.containsAll(sizes)) {
      throw new IllegalArgumentException("--sizes is " + sizes + "; the paper has " + known);
    }
    return table("Charging only", 0, CHARGE_ONLY) + "\n" + table("With V2G", 1, WITH_V2G);
  }

  private Markdown table(String title, double v2gShare, List<Published> rows) {
    Markdown table =
        new Markdown(
            title
                + ": gap in %, min / mean / max of "
                + instances
                + " instances; mean solve time on one thread, without Spark",
            "vehicles",
            "paper",
            "`contraction`, drawn prices",
            "`contraction`, smooth prices",
            "`auto`, drawn prices",
            "repaired",
            "paper's solve",
            "`contraction`, s",
            "`auto`, s");
    for (Published published : rows) {
      if (sizes.isEmpty() || sizes.contains(published.vehicles())) {
        List<Trial> trials = trials(published.vehicles(), v2gShare);
        table.row(
            number(published.vehicles(), 0),
            published.gaps(),
            gaps(trials, trial -> trial.drawn().solution(), 2),
            gaps(trials, trial -> trial.smooth().solution(), 2),
            gaps(trials, Trial::auto, 4),
            trials.stream().mapToInt(Trial::repairs).sum() + " of " + 2 * instances,
            published.time(),
            meanSeconds(trials, trial -> trial.drawn().solution()),
            meanSeconds(trials, Trial::auto));
      }
    }
    return table;
  }

  /** The three solves of one instance. */
  private record Trial(Planning.Solved drawn, Planning.Solved smooth, Solution auto) {
    static Trial of(LocalInstance instance) {
      return new Trial(
          instance.contraction(), instance.atSmoothPrices().contraction(), instance.auto());
    }

    int repairs() {
      return (drawn.contraction().repaired() ? 1 : 0) + (smooth.contraction().repaired() ? 1 : 0);
    }
  }

  /** Seeds 1 and up, an instance to a core. */
  private List<Trial> trials(int vehicles, double v2gShare) {
    return LongStream.rangeClosed(1, instances)
        .parallel()
        .mapToObj(seed -> Trial.of(LocalInstance.of(new PaperScenario(vehicles, v2gShare, seed))))
        .toList();
  }

  private static String gaps(List<Trial> trials, Function<Trial, Solution> solve, int decimals) {
    DoubleSummaryStatistics gaps =
        trials.stream().map(solve).mapToDouble(each -> 100 * each.gap()).summaryStatistics();
    return String.join(
        " / ",
        number(gaps.getMin(), decimals),
        number(gaps.getAverage(), decimals),
        number(gaps.getMax(), decimals));
  }

  private static String meanSeconds(List<Trial> trials, Function<Trial, Solution> solve) {
    return number(
        trials.stream().map(solve).mapToDouble(Solution::seconds).average().orElse(Double.NaN), 2);
  }
}
