package org.dualfleet.ev.block;

import java.util.SplittableRandom;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;

/** Hands each vehicle to the planner of its kind. */
record MixedPlanner(
    Roster roster, OnOffPlanner onOff, ModulatedPlanner modulated, TripPlanner trips)
    implements Planner {
  private Planner of(int i) {
    return roster.next(i) >= 0 ? trips : roster.modulates(i) ? modulated : onOff;
  }

  @Override
  public void respond(int i, RowCharges charges) {
    of(i).respond(i, charges);
  }

  @Override
  public void respondRelaxed(int i, RowCharges charges) {
    of(i).respondRelaxed(i, charges);
  }

  @Override
  public boolean divisible(int i) {
    return roster.modulates(i);
  }

  @Override
  public boolean valid(int i) {
    return of(i).valid(i);
  }

  @Override
  public double bound(int i, double[] prices) {
    return of(i).bound(i, prices);
  }

  @Override
  public double cost(int i) {
    return of(i).cost(i);
  }

  @Override
  public double penalty(int i) {
    return of(i).penalty(i);
  }

  @Override
  public double reluctance(int i) {
    return of(i).reluctance(i);
  }

  @Override
  public void use(int i, Use into) {
    of(i).use(i, into);
  }

  @Override
  public void reach(int i, Use least, Use most) {
    of(i).reach(i, least, most);
  }

  @Override
  public double floor(int i) {
    return of(i).floor(i);
  }

  @Override
  public double ceiling(int i) {
    return of(i).ceiling(i);
  }

  @Override
  public boolean exchange(int i, int rival) {
    return divisible(i) && divisible(rival) && modulated.exchange(i, rival);
  }

  @Override
  public int rival(int i, SplittableRandom random) {
    return of(i).rival(i, random);
  }

  @Override
  public boolean recall(int i, RowCharges charges, double mostRegret) {
    return of(i).recall(i, charges, mostRegret);
  }
}
