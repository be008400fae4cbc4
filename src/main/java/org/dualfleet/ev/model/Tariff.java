package org.dualfleet.ev.model;

import java.io.Serializable;

/** What energy costs, and what it fetches when fed back, per MWh in each slot. */
public record Tariff(double[] buy, double[] sell) implements Serializable {}
