package org.dualfleet.verify;

import org.dualfleet.ev.model.Tariff;

/**
 * What a vehicle on one node pays in a dual function, per MWh in each slot.
 *
 * @param energy for what it draws and feeds back
 * @param room for its set-points: the sum over the nodes above it
 * @param partRoom likewise in a slot that it has only part of, which no lower limit counts
 */
record Prices(Tariff energy, double[] room, double[] partRoom) {}
