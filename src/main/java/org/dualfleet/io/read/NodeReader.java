package org.dualfleet.io.read;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.NamedRows;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Faults;
import org.jspecify.annotations.Nullable;

/**
 * Lays the rows of nodes over the horizon's slots, wherever those rows are.
 *
 * @param tariffs by the name of their series; that of the run by ""
 */
record NodeReader(
    String table, Period period, BillingPeriods periods, ZoneId zone, Map<String, Tariff> tariffs)
    implements Serializable {

  /** Some nodes, and what reading them has found. */
  record Part(Grid nodes, GridFindings findings) implements Serializable {}

  Part read(NamedRows part, GridTree tree) {
    GridFindings findings = new GridFindings();
    Stream<Node> nodes =
        part.byName().entrySet().stream()
            .map(
                rows ->
                    Map.entry(
                        tree.numberOf(rows.getKey()), new NodeRows(rows.getKey(), rows.getValue())))
            .sorted(Map.Entry.comparingByKey())
            .flatMap(rows -> read(rows.getKey(), tree, rows.getValue(), findings));
    return new Part(Grid.of(period.horizon().slots(), nodes), findings);
  }

  private Stream<Node> read(int number, GridTree tree, NodeRows rows, GridFindings findings) {
    try {
      Node node = node(number, tree.parents[number], rows, findings.takenAsZero);
      findings.add(node, period.horizon(), slot -> overload(node, slot));
      return Stream.of(node);
    } catch (InvalidInputException e) {
      findings.fail(number, String.valueOf(e.getMessage()));
      return Stream.empty();
    }
  }

  private String overload(Node node, int slot) {
    return "%s, node %s: base_kw is %s at %s, above max_kw, %s"
        .formatted(
            table,
            Fault.quote(node.name()),
            node.baseKw()[slot],
            Window.show(period.startOf(slot), zone),
            node.maxKw()[slot]);
  }

  private Node node(int number, int parent, NodeRows rows, Faults takenAsZero) {
    List<NodeRows.Step> steps = rows.steps();
    long needed = period.needed().start();
    if (steps.isEmpty() || steps.get(0).start() > needed) {
      throw new InvalidInputException(
          "%s, %s: no row holds at the horizon's start, %s; add one, or move --start"
              .formatted(table, rows.subject(), Window.show(needed, zone)));
    }
    int slots = period.horizon().slots();
    Node node =
        new Node(
            number,
            parent,
            rows.name(),
            new double[slots],
            new double[slots],
            new double[slots],
            null);
    SiteReader site =
        new SiteTerms(rows).isSite()
            ? new SiteReader(rows, steps, period, periods, takenAsZero)
            : null;
    for (int next = 0, filled = -1; next < steps.size(); ) {
      List<NodeRows.Step> together = startingTogether(steps, next);
      NodeRows.Step step = together.get(0);
      next += together.size();
      long until = next < steps.size() ? steps.get(next).start() : Window.NO_END;
      if (site != null) {
        site.add(together, until);
      }
      if (!period.window().overlaps(step.start(), until)) {
        continue;
      }
      refuseClash(rows, together, site);
      for (int slot = period.slotAt(step.start()), last = period.slotAt(until - 1);
          slot <= last;
          slot++) {
        apply(node, slot, step, slot > filled);
        filled = slot;
      }
    }
    return site == null ? node : node.continued(site.site(tariffs), node.earlier());
  }

  /** Limits are hard, so a slot that several rows share gets the least room that any leaves. */
  private static void apply(Node node, int slot, NodeRows.Step step, boolean first) {
    double maxKw = step.maxKw();
    double minKw = step.minKw();
    double baseKw = step.baseKw();
    if (!first) {
      double leastKw = Math.max(node.fleetMinKw(slot), minKw - baseKw);
      double roomKw = Math.min(node.maxKw()[slot] - node.baseKw()[slot], maxKw - baseKw);
      boolean onlyExports = minKw <= 0 && node.minKw()[slot] <= 0;
      if (node.maxKw()[slot] - node.baseKw()[slot] <= maxKw - baseKw) {
        maxKw = node.maxKw()[slot];
        baseKw = node.baseKw()[slot];
      }
      minKw = baseKw + leastKw;
      if (onlyExports && leastKw > 0 && minKw > 0) {
        // An export limit must not turn into a demand for load, which would be hard.
        baseKw = -leastKw;
        maxKw = baseKw + roomKw;
        minKw = 0;
      }
    }
    node.maxKw()[slot] = maxKw;
    node.minKw()[slot] = minKw;
    node.baseKw()[slot] = baseKw;
  }

  private static List<NodeRows.Step> startingTogether(List<NodeRows.Step> steps, int first) {
    int end = first + 1;
    while (end < steps.size() && steps.get(end).start() == steps.get(first).start()) {
      end++;
    }
    return steps.subList(first, end);
  }

  private void refuseClash(NodeRows rows, List<NodeRows.Step> together, @Nullable SiteReader site) {
    NodeRows.Step first = together.get(0);
    for (int k = together.size() - 1; k > 0; k--) {
      NodeRows.Step other = together.get(k);
      if (!first.sameLimits(other) || (site != null && !site.agree(first, other))) {
        throw clash(rows, other);
      }
    }
  }

  private InvalidInputException clash(NodeRows rows, NodeRows.Step step) {
    String when =
        step.start() == Window.NO_START
            ? "with no start"
            : "for " + Window.show(step.start(), zone);
    return new InvalidInputException(
        "%s, %s: another row %s has other limits or terms; keep one, or give each its own start"
            .formatted(rows.place(step.row()), rows.subject(), when));
  }
}
