package org.dualfleet.api;

/** The amount of energy that the numbers of a price table refer to. */
public enum PriceUnit {
  MWH,
  KWH
}
