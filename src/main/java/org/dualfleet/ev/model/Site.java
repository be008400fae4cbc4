package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A node's meter, billed on the net energy of its base load and of the vehicles below it. Its kW
 * are means over a whole slot, also where the first slot is short.
 *
 * @param tariff its market's prices, without the fee
 * @param feePerMwh on imports, in each slot
 * @param baseKw in each slot
 * @param spillKw by how much base load passes the export limit in each slot. That is not sold.
 * @param peaks some may have no slot in the horizon, and are only carried on
 * @param peakOf for each slot, its place in {@code peaks}
 * @param earlierKw what the first slot had imported before the horizon
 */
public record Site(
    Tariff tariff,
    double[] feePerMwh,
    double[] baseKw,
    double[] spillKw,
    List<Peak> peaks,
    int[] peakOf,
    double earlierKw)
    implements Serializable {

  /**
   * What the meter shows, and what that costs.
   *
   * @param energyCost imports with their fees, less exports
   * @param peakKw the highest import of any slot
   */
  public record Bill(
      double importKwh,
      double exportKwh,
      double energyCost,
      double fees,
      double peakKw,
      double peakCost)
      implements Serializable {
    public double total() {
      return energyCost + peakCost;
    }
  }

  public double importPrice(int slot) {
    return tariff.buy()[slot] + feePerMwh[slot];
  }

  /** What exports fetch, up to the price of imports. At this price the bill is convex. */
  public double sellPrice(int slot) {
    return Math.min(tariff.sell()[slot], importPrice(slot));
  }

  /** What they fetch beyond that. */
  public double exportPremium(int slot) {
    return tariff.sell()[slot] - sellPrice(slot);
  }

  /**
   * What vehicles pay for a MWh, while the meter's rows have the rest: the price of a first one.
   * What would be spilt is free, but see {@link #spillCredit}.
   */
  public double firstPrice(int slot) {
    if (spillKw[slot] > 0) {
      return Math.min(sellPrice(slot), 0);
    }
    return baseKw[slot] < 0 ? sellPrice(slot) : importPrice(slot);
  }

  /**
   * Where exports cost money, absorbing what would be spilt saves nothing and absorbing more does.
   * That is not convex. So vehicles are credited this much a MWh from the first, and the penalty
   * for curtailing is lower by as much, which leaves the sum right but for a constant.
   */
  public double spillCredit(int slot) {
    return spillKw[slot] > 0 ? -firstPrice(slot) : 0;
  }

  public Peak peak(int slot) {
    return peaks.get(peakOf[slot]);
  }

  public boolean hasDemandCharge() {
    return peaks.stream().anyMatch(peak -> peak.price() > 0);
  }

  /** That of its dearest peak in the horizon. */
  public double peakPrice() {
    double dearest = 0;
    for (int slot = 0; slot < peakOf.length; slot++) {
      dearest = Math.max(dearest, peak(slot).price());
    }
    return dearest;
  }

  /** Of a place in {@link #peaks}. The first slot has reached what it has imported so far. */
  public double paidKw(int peak) {
    return Math.max(peaks.get(peak).paidKw(), peak == peakOf[0] ? earlierKw : 0);
  }

  /** Of the first peak that has a price in the period in which the horizon starts, if any has. */
  public double paidAtStartKw() {
    for (int slot = 0; slot < peakOf.length; slot++) {
      if (peak(slot).price() > 0 && peak(slot).periodStart() == peak(0).periodStart()) {
        return paidKw(peakOf[slot]);
      }
    }
    return paidKw(peakOf[0]);
  }

  /** The fleet's load from which a slot passes the peak that is paid for. */
  public double peakFromKw(int slot) {
    return paidKw(peakOf[slot]) - baseKw[slot] - (slot == 0 ? earlierKw : 0);
  }

  /** For each of the {@link #peaks}, the highest import of its slots under the fleet's load. */
  public double[] peaksKw(double[] fleetKw) {
    double[] highest = new double[peaks.size()];
    for (int slot = 0; slot < peakOf.length; slot++) {
      double kw = baseKw[slot] + fleetKw[slot] + (slot == 0 ? earlierKw : 0);
      highest[peakOf[slot]] = Math.max(highest[peakOf[slot]], kw);
    }
    return highest;
  }

  /** What one of the {@link #peaks} adds to the bill by reaching so much. */
  public double peakCost(int peak, double kw) {
    return peaks.get(peak).price() * Math.max(kw - paidKw(peak), 0);
  }

  /** For the fleet's load in each slot. */
  public Bill bill(double[] fleetKw, Horizon horizon) {
    double importKwh = 0;
    double exportKwh = 0;
    double energyCost = 0;
    double fees = 0;
    for (int slot = 0; slot < baseKw.length; slot++) {
      double kw = spillKw[slot] > 0 ? Math.max(fleetKw[slot], spillKw[slot]) : fleetKw[slot];
      double kwh = (baseKw[slot] + kw) * horizon.slotHours();
      importKwh += Math.max(kwh, 0);
      exportKwh += Math.max(-kwh, 0);
      energyCost += kwh * (kwh > 0 ? importPrice(slot) : tariff.sell()[slot]) / 1000;
      fees += Math.max(kwh, 0) * feePerMwh[slot] / 1000;
    }
    double[] peaksKw = peaksKw(fleetKw);
    double peakCost = 0;
    for (int peak = 0; peak < peaksKw.length; peak++) {
      peakCost += peakCost(peak, peaksKw[peak]);
    }
    return new Bill(
        importKwh, exportKwh, energyCost, fees, Arrays.stream(peaksKw).max().orElse(0), peakCost);
  }

  /** This site, after an earlier run has raised its peaks and begun the first slot. */
  public Site continued(List<Peak> raised, double firstSlotKw) {
    return new Site(tariff, feePerMwh, baseKw, spillKw, raised, peakOf, firstSlotKw);
  }
}
