package org.dualfleet.example;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualfleet.api.Subsystem;

/** A job that runs once, without a pause, in any of some hours, and draws power while it does. */
record Job(String id, int hours, double kw, List<Double> prices) implements Subsystem {
  /** One variable for each hour in which it may start. */
  @Override
  public List<Variable> variables() {
    List<Variable> starts = new ArrayList<>();
    for (int start = 0; start + hours <= prices.size(); start++) {
      double cost = 0;
      Map<String, Double> use = new HashMap<>();
      for (int hour = start; hour < start + hours; hour++) {
        cost += kw * prices.get(hour);
        use.put("hour " + hour, kw);
      }
      starts.add(new Variable("start " + start, cost, use));
    }
    return starts;
  }

  @Override
  public Answer minimize(double[] weights) {
    int best = 0;
    for (int start = 1; start < weights.length; start++) {
      best = weights[start] < weights[best] ? start : best;
    }
    double[] values = new double[weights.length];
    values[best] = 1;
    return Answer.optimal(values);
  }

  @Override
  public boolean allows(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == 0 || value == 1)
        && Arrays.stream(values).sum() == 1;
  }
}
