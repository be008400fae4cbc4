package org.dualfleet.milp.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualfleet.api.Subsystem;

/**
 * The user's inner solver, seen with its variables sorted by name, and with its answers checked.
 */
public final class CustomSolver implements InnerSolver {
  private static final long serialVersionUID = 1;

  private final Subsystem subsystem;

  /** For each variable in the user's order, its place in ours. */
  private final int[] places;

  public CustomSolver(Subsystem subsystem, String[] sortedNames) {
    this.subsystem = subsystem;
    this.places =
        subsystem.variables().stream()
            .mapToInt(variable -> Arrays.binarySearch(sortedNames, variable.name()))
            .toArray();
  }

  @Override
  public synchronized Optional<Subsystem.Answer> minimize(double[] weights) {
    Subsystem.Answer answer = subsystem.minimize(inTheirOrder(weights));
    double[] theirs = answer.values();
    if (theirs.length != places.length
        || !Arrays.stream(theirs).allMatch(Double::isFinite)
        || Double.isNaN(answer.bound())
        || !subsystem.allows(theirs.clone())) {
      throw Part.invalid(
          subsystem.id(),
          "answered %s with the bound %s; answer a finite value for each of its %d variables, such that it allows them"
              .formatted(Arrays.toString(theirs), answer.bound(), places.length));
    }
    double[] ours = new double[places.length];
    IntStream.range(0, places.length).forEach(k -> ours[places[k]] = theirs[k]);
    return Optional.of(new Subsystem.Answer(ours, answer.bound()));
  }

  /** Unknown, and taken to be a little more than a packed subsystem's. */
  @Override
  public double microseconds() {
    return 10;
  }

  synchronized boolean allows(double[] values) {
    return subsystem.allows(inTheirOrder(values));
  }

  private double[] inTheirOrder(double[] ours) {
    return Arrays.stream(places).mapToDouble(place -> ours[place]).toArray();
  }
}
