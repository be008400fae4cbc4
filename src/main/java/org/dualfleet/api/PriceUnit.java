package org.dualfleet.api;

/**
 * The amount of energy that the numbers of a price table refer to, and whether they are hundredths.
 */
public enum PriceUnit {
  MWH,
  KWH,
  /** Cents, pence or the like for a kWh. */
  HUNDREDTHS_KWH
}
