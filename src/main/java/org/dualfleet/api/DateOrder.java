package org.dualfleet.api;

/** How to read a date that could be read in several ways, such as {@code 01/02/24}. */
public enum DateOrder {
  /** Day, month, year. */
  DMY,
  /** Month, day, year. */
  MDY,
  /** Year, month, day. */
  YMD
}
