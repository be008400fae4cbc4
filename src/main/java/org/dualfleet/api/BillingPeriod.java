package org.dualfleet.api;

/** The span of the calendar after which the peaks of demand charges begin anew. */
public enum BillingPeriod {
  MONTH,
  YEAR
}
