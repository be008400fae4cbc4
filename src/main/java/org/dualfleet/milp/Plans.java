package org.dualfleet.milp;

import java.io.Serializable;

/**
 * A plan for each subsystem of a {@link ModelBlock}.
 *
 * @param numbers those of {@link Singles} and {@link Choices}
 * @param menus those of {@link Menus}; empty if the block has no such subsystem
 */
public record Plans(double[] numbers, Menus.Menu[] menus) implements Serializable {}
