package org.dualfleet.io.read;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.read.table.Fault;

/** Makes the grid's sites from their terms, their markets and their rows' means over each slot. */
final class SiteReader {
  private final Period period;
  private final ZoneId zone;
  private final Function<Optional<String>, Tariff> markets;
  private final Map<Optional<String>, Tariff> tariffs = new HashMap<>();
  private final List<Site> sites = new ArrayList<>();

  /** For each node read so far, the name of the site at or above it. */
  private final Map<Integer, String> siteAbove = new HashMap<>();

  /**
   * Begins with no sites.
   *
   * @param markets the tariff of a series, or of the run
   */
  SiteReader(Period period, ZoneId zone, Function<Optional<String>, Tariff> markets) {
    this.period = period;
    this.zone = zone;
    this.markets = markets;
  }

  List<Site> sites() {
    return List.copyOf(sites);
  }

  /** Takes the nodes in their order, with fee and base load as means over each slot. */
  void add(Grid grid, int node, SiteTerms terms, double[] feePerMwh, double[] baseKw) {
    String above = siteAbove.get(grid.parents()[node]);
    Fault reason = terms.reason().orElse(null);
    if (reason == null) {
      siteAbove.computeIfAbsent(node, unused -> above);
      return;
    }
    if (above != null) {
      throw new InvalidInputException(
          reason
              .with(
                  "that makes it a site, and it lies below the site "
                      + Fault.quote(above)
                      + ": sites do not nest, so leave price_series, fee_per_mwh and peak_price empty at one of them")
              .toString());
    }
    siteAbove.put(node, grid.names()[node]);
    baseKw[0] *= period.horizon().share(0);
    Site site =
        new Site(
            node,
            tariff(terms),
            feePerMwh,
            baseKw,
            terms.number(SiteTerms.PEAK_PRICE),
            terms.number(SiteTerms.PEAK_KW),
            0);
    for (int slot = 0; slot < baseKw.length; slot++) {
      if (site.tariff().sell()[slot]
          > site.importPrice(slot) + 1e-12 * Math.abs(site.importPrice(slot))) {
        throw new InvalidInputException(
            "%s, %s: in the slot from %s sell_price is %s, above price plus fee, %s; a meter cannot earn more than it pays, so lower sell_price or raise fee_per_mwh"
                .formatted(
                    reason.place().table(),
                    reason.subject(),
                    Window.show(period.startOf(slot), zone),
                    site.tariff().sell()[slot],
                    site.importPrice(slot)));
      }
    }
    sites.add(site);
  }

  private Tariff tariff(SiteTerms terms) {
    Optional<Fault> series = terms.cell(SiteTerms.SERIES);
    try {
      return tariffs.computeIfAbsent(series.map(Fault::value), markets);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          series
              .orElseThrow(() -> e)
              .with("name a series of the prices as for --price-column: " + e.getMessage())
              .toString(),
          e);
    }
  }
}
