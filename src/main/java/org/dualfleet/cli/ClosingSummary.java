package org.dualfleet.cli;

import static org.dualfleet.cli.Figures.amount;
import static org.dualfleet.cli.Figures.count;
import static org.dualfleet.cli.Figures.format;
import static org.dualfleet.cli.Figures.line;

import java.io.PrintWriter;
import java.util.Locale;
import org.dualfleet.api.Method;
import org.dualfleet.api.Output;
import org.dualfleet.api.ScheduleSummary;
import org.jspecify.annotations.Nullable;

/**
 * What {@code schedule} prints last: the outcome, and then how the solver fared. It is for people;
 * programs read {@code summary.json}.
 */
final class ClosingSummary {

  private ClosingSummary() {}

  static void print(ScheduleSummary summary, Output output, PrintWriter out) {
    line(out, "status", summary.status());
    line(out, "fleet", fleet(summary));
    line(
        out,
        "horizon",
        format(
            "%s to %s in slots of %d min", summary.start(), summary.end(), summary.slotMinutes()));
    line(out, "bill", money(summary, summary.bill()));
    line(out, "delivered", amount(summary.deliveredKwh()) + " kWh");
    line(out, "shortfall", shortfall(summary));
    // A re-plan's uncontrolled vehicles would all start again at once, which no real ones do.
    if (!summary.options().containsKey("previous")) {
      line(out, "saving", saving(summary));
    }
    line(out, "written to", output.location() + " (open report.html)");
    out.println();
    out.println("The solver");
    printSolver(summary, out);
  }

  private static void printSolver(ScheduleSummary summary, PrintWriter out) {
    double penalty =
        summary.shortfallPenalty() + summary.reservePenalty() + summary.curtailPenalty();
    line(
        out,
        "cost",
        amount(summary.cost())
            + (penalty == 0
                ? ""
                : format(", with penalties of %s that nobody pays", amount(penalty))));
    line(out, "lower bound", amount(summary.lowerBound()));
    line(out, "gap", Figures.percent(summary.gap()));
    line(
        out,
        "solve",
        solve(summary.method(), summary.rounds(), summary.seconds(), summary.termination()));
    ScheduleSummary.Contraction contraction = summary.contraction();
    if (contraction != null) {
      line(
          out,
          "contraction",
          contraction(
              amount(contraction.rhoKw()) + " kW",
              contraction.repaired(),
              contraction.performanceBound()));
    }
    line(out, "V2G kernel", summary.kernel());
  }

  private static String money(ScheduleSummary summary, double value) {
    return amount(value) + (summary.currency() == null ? "" : " " + summary.currency());
  }

  private static String fleet(ScheduleSummary summary) {
    String text = count(summary.vehicles(), "vehicle");
    if (summary.outsideHorizon() > 0) {
      text += ", " + count(summary.outsideHorizon(), "stay") + " outside the horizon";
    }
    if (summary.rejectedRows() > 0) {
      text += ", " + count(summary.rejectedRows(), "bad row") + " in rejected/";
    }
    return text;
  }

  private static String saving(ScheduleSummary summary) {
    double uncontrolled = summary.uncontrolledCost();
    String share =
        uncontrolled > 0 ? format(" (%.1f %%)", 100 * summary.saving() / uncontrolled) : "";
    return format(
        "%s%s over uncontrolled charging, which costs %s%s",
        money(summary, summary.saving()),
        share,
        money(summary, uncontrolled),
        summary.shortfallPenalty() > 0 ? " and delivers more" : "");
  }

  private static String shortfall(ScheduleSummary summary) {
    if (summary.shortVehicles() == 0) {
      return "none";
    }
    return format(
        "%s kWh for %s%s, of which %s kWh are proved unavoidable; vehicles/ says why",
        amount(summary.shortfallKwh()),
        count(summary.shortVehicles(), "vehicle"),
        summary.deliveredKwh() > 0
            ? format(
                " (%.3f %% of the need)",
                100 * summary.shortfallKwh() / (summary.shortfallKwh() + summary.deliveredKwh()))
            : "",
        amount(summary.leastShortfallKwh()));
  }

  static String solve(Method method, int rounds, double seconds, String termination) {
    return format(
        "%s, %s in %.1f s, %s",
        method.name().toLowerCase(Locale.ROOT),
        count(rounds, "round"),
        seconds,
        ending(termination));
  }

  /** A summary's {@code termination} in words. */
  static String ending(String termination) {
    return switch (termination) {
      case "gap" -> "reached the gap asked for";
      case "stalled" -> "until the gap no longer closed";
      default -> "stopped by --" + termination.replace('_', '-');
    };
  }

  static String contraction(String rho, boolean repaired, @Nullable Double bound) {
    return format(
        "rho %s, %s, %s",
        rho,
        repaired ? "repaired" : "no repair needed",
        bound == null ? "no Slater point" : "performance bound " + amount(bound));
  }
}
