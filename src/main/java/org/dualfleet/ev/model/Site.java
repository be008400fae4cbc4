package org.dualfleet.ev.model;

import java.io.Serializable;

/**
 * A node's meter, billed on the net energy of its base load and of the vehicles below it. Its kW
 * are means over a whole slot, also where the first slot is short.
 *
 * @param tariff its market's prices, without the fee
 * @param feePerMwh on imports, in each slot
 * @param baseKw in each slot
 * @param peakPrice for each kW by which its highest import passes {@code paidKw}
 * @param earlierKw what the first slot had imported before the horizon; at most {@code paidKw}
 */
public record Site(
    Tariff tariff,
    double[] feePerMwh,
    double[] baseKw,
    double peakPrice,
    double paidKw,
    double earlierKw)
    implements Serializable {

  /**
   * What the meter shows, and what that costs.
   *
   * @param energyCost imports with their fees, less exports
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

  /** What a first MWh of the fleet costs. Vehicles pay this, and the meter's rows the rest. */
  public double firstPrice(int slot) {
    return baseKw[slot] < 0 ? sellPrice(slot) : importPrice(slot);
  }

  /** The fleet's load from which a slot passes the peak that is paid for. */
  public double peakFromKw(int slot) {
    return paidKw - baseKw[slot] - (slot == 0 ? earlierKw : 0);
  }

  /** For the fleet's load in each slot. */
  public Bill bill(double[] fleetKw, Horizon horizon) {
    double importKwh = 0;
    double exportKwh = 0;
    double energyCost = 0;
    double fees = 0;
    double peakKw = 0;
    for (int slot = 0; slot < baseKw.length; slot++) {
      double kw = baseKw[slot] + fleetKw[slot];
      double kwh = kw * horizon.slotHours();
      importKwh += Math.max(kwh, 0);
      exportKwh += Math.max(-kwh, 0);
      energyCost += kwh * (kwh > 0 ? importPrice(slot) : tariff.sell()[slot]) / 1000;
      fees += Math.max(kwh, 0) * feePerMwh[slot] / 1000;
      peakKw = Math.max(peakKw, kw + (slot == 0 ? earlierKw : 0));
    }
    return new Bill(
        importKwh, exportKwh, energyCost, fees, peakKw, peakPrice * Math.max(peakKw - paidKw, 0));
  }

  /** This site, after an earlier run has reached a peak and begun the first slot. */
  public Site continued(double peakKw, double firstSlotKw) {
    return new Site(
        tariff,
        feePerMwh,
        baseKw,
        peakPrice,
        Math.max(paidKw, Math.max(peakKw, firstSlotKw)),
        firstSlotKw);
  }
}
