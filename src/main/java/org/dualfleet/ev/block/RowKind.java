package org.dualfleet.ev.block;

import java.util.Arrays;
import java.util.Objects;
import org.dualfleet.core.problem.RowCostsBuilder;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.ShadowPrices;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.SoftLimits;

/** The kinds of row that a node has in each slot, and what each costs, in kW of the fleet. */
enum RowKind {
  /** The upper limit. It counts a vehicle's whole set-point, also in a part slot. */
  UPPER {
    @Override
    void addCost(Node node, int slot, Horizon horizon, SoftLimits soft, RowCostsBuilder rows) {
      rows.add(Double.NEGATIVE_INFINITY, node.fleetMaxKw(slot));
      if (soft.reserves(node, slot)) {
        rows.kink(soft.reserveFromKw(node, slot), 0, soft.reservePerKw(), true);
      }
    }
  },

  /**
   * A lower limit. It counts nothing of a part slot. Where base load alone passes an export limit,
   * the fleet adds nothing and is urged to absorb.
   */
  LOWER {
    @Override
    boolean existsAt(Node node) {
      return Arrays.stream(node.minKw()).anyMatch(Double::isFinite);
    }

    @Override
    void addCost(Node node, int slot, Horizon horizon, SoftLimits soft, RowCostsBuilder rows) {
      if (soft.curtails(node, slot)) {
        Site site = node.site();
        double creditPerKw =
            site == null
                ? 0
                : site.spillCredit(slot) * horizon.share(slot) * horizon.slotHours() / 1000;
        rows.add(0, Double.POSITIVE_INFINITY)
            .kink(node.fleetMinKw(slot), creditPerKw - soft.curtailmentPerKw(), 0, true);
      } else {
        rows.add(node.fleetMinKw(slot), Double.POSITIVE_INFINITY);
      }
    }
  },

  /**
   * A site's meter. It counts energy, as a mean over the slot. Beside {@link Site#firstPrice}, the
   * spread is due on the other side of a net load of 0, and exports are forgone, with any premium,
   * once nothing is spilt.
   */
  METER {
    @Override
    boolean existsAt(Node node) {
      return node.site() != null;
    }

    @Override
    void addCost(Node node, int slot, Horizon horizon, SoftLimits soft, RowCostsBuilder rows) {
      Site site = Objects.requireNonNull(node.site());
      double mwhPerKw = horizon.slotHours() / 1000;
      double sell = site.sellPrice(slot);
      double first = site.firstPrice(slot);
      rows.add(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      if (site.spillKw()[slot] > 0 && sell > first) {
        rows.kink(site.spillKw()[slot], 0, (sell - first) * mwhPerKw, false);
        first = sell;
      }
      rows.kink(
          -site.baseKw()[slot],
          Math.min(sell - first, 0) * mwhPerKw,
          Math.max(site.importPrice(slot) - first, 0) * mwhPerKw,
          false);
      double premiumPerKw = site.exportPremium(slot) * mwhPerKw;
      if (premiumPerKw > 0) {
        if (site.spillKw()[slot] > 0) {
          rows.surcharge(site.spillKw()[slot], -premiumPerKw, 0);
        }
        rows.surcharge(-site.baseKw()[slot], premiumPerKw, 0);
      }
      if (site.peak(slot).price() > 0) {
        long peak = (long) node.number() << Integer.SIZE | site.peakOf()[slot];
        rows.peak(peak, site.peakFromKw(slot), site.peak(slot).price());
      }
    }

    @Override
    double storedPrice(Node node, int slot, ShadowPrices prices) {
      double price = prices.meter()[slot];
      return Double.isNaN(price) ? 0 : price - Objects.requireNonNull(node.site()).firstPrice(slot);
    }

    @Override
    void storePrice(Node node, int slot, double perMwh, ShadowPrices prices) {
      prices.meter()[slot] = Objects.requireNonNull(node.site()).firstPrice(slot) + perMwh;
    }
  };

  static final double SLACK_KW = 1e-9;

  boolean existsAt(Node node) {
    return true;
  }

  /** Adds the row of a slot. */
  abstract void addCost(
      Node node, int slot, Horizon horizon, SoftLimits soft, RowCostsBuilder rows);

  /** The row's price per MWh, from those that a run stores. */
  double storedPrice(Node node, int slot, ShadowPrices prices) {
    return prices.limit(slot);
  }

  /** The other way round. */
  void storePrice(Node node, int slot, double perMwh, ShadowPrices prices) {
    prices.add(slot, perMwh);
  }
}
