package org.dualfleet.milp.solver;

import java.io.Serializable;

/**
 * A plan for each subsystem of a {@link ModelBlock}.
 *
 * @param numbers those of {@link Singles} and {@link Choices}
 * @param menus those of {@link ColumnCache}; empty if the block has no such subsystem
 */
public record ModelPlans(double[] numbers, ColumnCache.Menu[] menus) implements Serializable {}
