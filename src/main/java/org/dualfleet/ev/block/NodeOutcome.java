package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.SoftLimits;

/**
 * What the plans do to one node, and to its bill.
 *
 * @param index its place in the grid of its block, or among the shared nodes
 * @param uncontrolled if every vehicle charged on arrival
 */
public record NodeOutcome(
    Node node, int index, Horizon horizon, SoftLimits soft, Load scheduled, Load uncontrolled) {

  /**
   * Of the vehicles below a node, in each slot.
   *
   * @param fleetKw their net set-points
   * @param steadyKw those that hold throughout the slot, if the node has a lower limit
   * @param meteredKw their energy as a mean over a whole slot, if it is a site
   */
  public record Load(double[] fleetKw, double[] steadyKw, double[] meteredKw) {}

  /** What the fleet leaves of base load's excess over an export limit. */
  public double curtailKw(int slot) {
    double excess = node.exportExcessKw(slot);
    double left = excess > 0 ? excess - scheduled.steadyKw[slot] : 0;
    return left > RowKind.SLACK_KW ? left : 0;
  }

  /** A site's net import in each slot, as a mean over the part that lies in the horizon. */
  public double[] meterKw(Site site, Load load) {
    double[] kw = load.meteredKw.clone();
    Arrays.setAll(kw, slot -> kw[slot] + site.baseKw()[slot]);
    kw[0] /= horizon.share(0);
    return kw;
  }

  public Site.Bill bill(Site site, Load load) {
    return site.bill(load.meteredKw, horizon);
  }

  /** Of base load alone. */
  public Site.Bill baseBill(Site site) {
    return site.bill(new double[horizon.slots()], horizon);
  }

  /**
   * What the solver's convex costs leave out at a site; see {@link Site#spillCredit}.
   *
   * @param least no schedule has less of the two others together
   */
  public record Omitted(double bill, double penalty, double least) implements Serializable {
    public static final Omitted NONE = new Omitted(0, 0, 0);

    public Omitted plus(Omitted other) {
      return new Omitted(bill + other.bill, penalty + other.penalty, least + other.least);
    }
  }

  public Omitted omitted(Site site) {
    Omitted sum = Omitted.NONE;
    for (int slot = 0; slot < horizon.slots(); slot++) {
      double perKw = site.spillCredit(slot) * horizon.slotHours() / 1000;
      double spillKw = site.spillKw()[slot];
      if (perKw > 0) {
        sum =
            sum.plus(
                new Omitted(
                    perKw * Math.min(scheduled.meteredKw[slot], spillKw),
                    perKw * horizon.share(slot) * curtailKw(slot),
                    perKw * spillKw));
      }
    }
    return sum;
  }

  /** The part of a site's bill that its vehicles' own costs have. */
  public double paidByVehicles(Site site, Load load) {
    double sum = 0;
    for (int slot = 0; slot < horizon.slots(); slot++) {
      sum += load.meteredKw[slot] * site.firstPrice(slot);
    }
    return sum * horizon.slotHours() / 1000;
  }
}
