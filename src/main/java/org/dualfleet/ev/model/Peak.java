package org.dualfleet.ev.model;

import java.io.Serializable;

/**
 * A demand charge of one site in one billing period: the slots of that period whose rows of the
 * grid have the same {@code peak_price} and {@code peak_kw} share it.
 *
 * @param periodStart in epoch seconds; {@link #ONE_PERIOD} where peaks never begin anew
 * @param price for each kW by which the highest import of its slots passes what is paid; 0 for none
 * @param statedKw the grid's {@code peak_kw}, also in a period in which that does not count
 * @param paidKw what is paid for when the horizon starts
 * @param measured whether that is the meter's word, so that nothing is carried into it
 */
public record Peak(
    double periodStart, double price, double statedKw, double paidKw, boolean measured)
    implements Serializable {
  public static final double ONE_PERIOD = Double.NEGATIVE_INFINITY;

  /** This, after so much has been drawn. */
  public Peak reaching(double kw) {
    return measured || kw <= paidKw ? this : new Peak(periodStart, price, statedKw, kw, false);
  }
}
